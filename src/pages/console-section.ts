import type { Allow } from '../core/engine/callers/allow.ts';
import type { User } from '../core/model/users/shapes.ts';
import { phrase } from '../wording/translate.ts';

export const MENU_GROUPS = {
  people: phrase('People'),
  joining: phrase('Joining'),
  integrations: phrase('Integrations'),
  site: phrase('Site'),
};

/** A page's entry in the console's menu. */
export interface ConsoleSection {
  label: string;
  /** The heading that it stands under. With none, it stands at the top. */
  group?: keyof typeof MENU_GROUPS;
  /** The `allow` of the operation that loads the page's data. The menu hides the entry from anyone it would refuse. */
  allow: Allow;
  /** A tile on the overview page. `count` is the key of the number to show, in the `waiting` object of the stats. */
  tile?: { label: string; count: string; query?: string };
  /** The feature has a form that anyone can send, so the overview warns if the site has no CAPTCHA. */
  hasPublicForm?: boolean;
}

export type ConsoleMenu = (ConsoleSection & { path: string })[];

/** The sections that this staff member may open. */
export const sectionsFor = (menu: ConsoleMenu, viewer?: User): ConsoleMenu =>
  menu.filter(({ allow }) => viewer?.role === 'admin' || (allow !== 'admin' && allow !== 'admin in person'));
