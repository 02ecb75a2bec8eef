// How `referrals` stores someone whose account was erased. An inviter's id becomes empty. An invitee's becomes a keyed
// hash, which still stops them from being referred a second time.

import type { SQL } from 'drizzle-orm';
import { sql } from 'drizzle-orm';
import { int } from '../../../db/sql.ts';
import { referrals } from './referrals.sql.ts';

export const ERASED_PREFIX = 'erased:';

/** These are over the columns of `referrals`. */
export const isInviteeErased: SQL = sql`${referrals.invitee_id} glob ${`${ERASED_PREFIX}*`}`;
export const erasedInviteeKey: SQL = sql`substr(${referrals.invitee_id}, ${int(ERASED_PREFIX.length + 1)})`;
export const shownInviteeId: SQL<string> = sql`iif(${isInviteeErased}, '', ${referrals.invitee_id})`;
