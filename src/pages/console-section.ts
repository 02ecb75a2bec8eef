import type { Allow } from '../core/access/allow.ts';
import type { User } from '../core/accounts/shapes.ts';

/** A page's entry in the console's menu. */
export interface ConsoleSection {
  label: string;
  /** The `allow` of the operation that the page reads with. The menu shows the entry only to those who would pass. */
  allow: Allow;
  /** A tile on the overview, which shows the count with this key in the stats' `waiting`. */
  tile?: { label: string; count: string; query?: string };
}

export type ConsoleMenu = (ConsoleSection & { path: string })[];

/** The sections that a member of staff may open. */
export const sectionsFor = (menu: ConsoleMenu, viewer?: User): ConsoleMenu =>
  menu.filter(({ allow }) => viewer?.role === 'admin' || (allow !== 'admin' && allow !== 'admin in person'));
