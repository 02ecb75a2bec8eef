import type { InviteHooks } from '../core/features/invites/hook-types.ts';
import type { Env } from '../env.ts';
import type { Mail } from '../mail/message.ts';
import type { Wording } from '../wording/translate.ts';

/** Options that have to be written in code. Everything else comes from the settings. `Own` is the type of your own secrets and bindings. */
export type GuestlistOptions<Own = unknown> = InviteHooks<[env: Env & Own]> & {
  /** Replaces MAIL_PROVIDER. It runs in a background job, and is retried if it throws. */
  sendMail?(mail: Mail, env: Env & Own): unknown;
  wording?: Wording;
  /** Returns the current time in milliseconds. Tests use it to move the clock forward. */
  now?: () => number;
};
