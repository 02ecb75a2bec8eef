import type { InviteHooks } from '../core/invites/hook-types.ts';
import type { Env } from '../env.ts';
import type { Mail } from '../mail/message.ts';
import type { Wording } from '../wording/translate.ts';

/** What must be code. Plain values come from the settings. */
export type GuestlistOptions = InviteHooks & {
  /** Takes the place of MAIL_PROVIDER. It runs as a job, and is tried again if it throws. */
  sendMail?(mail: Mail, env: Env): unknown;
  wording?: Wording;
  /** The time in milliseconds, for tests that live through weeks at once. */
  now?: () => number;
};
