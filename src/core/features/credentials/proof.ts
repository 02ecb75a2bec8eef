import type { Statements } from '../../../db/query.ts';
import type { NewEvent } from '../../engine/events/define.ts';
import type { Rules } from '../../engine/rule.ts';

/** How someone authenticated. A `passkey` has verified its user, and a `security key` has only been touched. */
export type Method = 'password' | 'discord' | 'passkey' | 'security key' | 'totp' | 'recovery code';

/**
 * A credential that was checked outside the database. It counts only in a change that includes these parts, which
 * check that it is still good and spend it.
 */
export interface Proof {
  method: Method;
  require: Rules;
  event?: NewEvent;
  write?: Statements;
}
