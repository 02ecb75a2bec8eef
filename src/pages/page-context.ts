import type { Context } from '../core/engine/context.ts';
import type { Viewer } from '../core/flows/members/get.ts';
import type { FieldErrors } from '../refusal.ts';
import type { Translate } from '../wording/translate.ts';
import type { ConsoleMenu } from './console-section.ts';
import { createRenderContext } from './render-context.ts';

/** A form submission that failed with a 4xx error. */
export interface FailedForm {
  action: string;
  values: Record<string, string>;
  /** The raw form data, for fields that have several values. */
  data: FormData;
  message: string;
  validation_errors?: FieldErrors;
}

/** What every component can read about the page that is being rendered. */
export interface PageContext {
  ctx: Context;
  t: Translate;
  url: URL;
  viewer?: Viewer;
  notice?: string;
  /** The page's own path and query string. After a failed form, `url` is the URL of the form's action instead. */
  pageUrl: string;
  failedForm?: FailedForm;
  menu: ConsoleMenu;
}

export const pageContext = createRenderContext<PageContext | undefined>(undefined);

export function usePage(): PageContext {
  const page = pageContext.get();
  if (!page) throw new Error('A component was rendered outside a page');
  return page;
}
