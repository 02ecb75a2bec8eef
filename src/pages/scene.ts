import type { User } from '../core/accounts/shapes.ts';
import type { Context } from '../core/context.ts';
import type { FieldErrors } from '../refusal.ts';
import type { Translate } from '../wording/translate.ts';
import { ambient } from './ambient.ts';
import type { ConsoleMenu } from './console-section.ts';

/** A form that was refused. */
export interface Failure {
  action: string;
  values: Record<string, string>;
  /** For fields that come several times. */
  data: FormData;
  message: string;
  validation_errors?: FieldErrors;
}

/** What any component may need to know about the page that it is on. */
export interface Scene {
  ctx: Context;
  t: Translate;
  url: URL;
  viewer?: User;
  notice?: string;
  /** The page's own address, which after a refused form is not that of the request. */
  here: string;
  failure?: Failure;
  menu: ConsoleMenu;
}

export const currentScene = ambient<Scene | undefined>(undefined);

export function useScene(): Scene {
  const scene = currentScene.get();
  if (!scene) throw new Error('A component was rendered outside a page');
  return scene;
}
