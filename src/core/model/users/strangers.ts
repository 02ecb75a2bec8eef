// A stranger is someone who has applied without an invite. Anyone can become one, so their emails are limited and can wait.

import type { SQL } from 'drizzle-orm';
import { isNull, sql } from 'drizzle-orm';
import { allOf } from '../../../db/sql.ts';
import type { Caller } from '../../engine/callers/caller.ts';
import type { Context } from '../../engine/context.ts';
import { events } from '../../engine/events/events.sql.ts';
import { eventData } from '../../engine/jobs/subscriber.ts';
import type { Part } from '../../engine/operations/part.ts';
import { part } from '../../engine/operations/part.ts';
import { strangerMailLimits } from '../../engine/rate-limits/daily-mail.ts';
import { mustHaveRoom } from '../../engine/rate-limits/failed-attempts.ts';
import { onlyIf } from '../../engine/rule.ts';
import type { UserRow } from './row.ts';
import { isApplicant } from './row.ts';
import { users } from './users.sql.ts';

/** Over the columns of `events`. Its user is a stranger, or was until this event approved them with no review. */
export const isAboutStranger: SQL = sql`exists (select 1 from users where ${users.id} = ${events.user_id}
  and ${users.invite_id} is null and (${isApplicant} or ${eventData('automatic')}))`;

/** For a change that emails this user. If they are a stranger, it counts against the caller's emails for the day. */
export function limitOnMailToStranger(ctx: Context, caller: Caller, user: UserRow, isMailed?: SQL): Part {
  const isStranger = user.matches(allOf(isNull(users.invite_id), isApplicant, isMailed));
  const limits = strangerMailLimits(ctx, caller);
  return part({
    require: onlyIf(isStranger, mustHaveRoom(limits)),
    write: limits.map((limit) => limit.count(isStranger)),
  });
}
