import type { Wording } from '../wording/translate.ts';

/** What must be code. Plain values come from the settings. */
export interface GuestlistOptions {
  wording?: Wording;
  /** The time in milliseconds, for tests that live through weeks at once. */
  now?: () => number;
}
