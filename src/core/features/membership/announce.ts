// Warns members whose membership ends soon, and tells apps, webhooks and Discord of those that have ended.
// Nobody's access depends on this: see `statusAt`.

import type { SQL } from 'drizzle-orm';
import { eq, inArray, isNotNull, sql } from 'drizzle-orm';
import { asBoolean, asDate } from '../../../db/fields.ts';
import { db } from '../../../db/query.ts';
import { selectValue } from '../../../db/select.ts';
import { allOf, int } from '../../../db/sql.ts';
import { systemCaller } from '../../engine/callers/caller.ts';
import type { Context } from '../../engine/context.ts';
import { thisChange } from '../../engine/events/this-change.ts';
import type { Subscriber } from '../../engine/jobs/subscriber.ts';
import { change } from '../../engine/operations/change.ts';
import { UserApproved, UserImported, UserUpdated } from '../../model/users/events.ts';
import { userById } from '../../model/users/row.ts';
import { mayChangeField } from '../../model/users/snapshots.ts';
import type { Status } from '../../model/users/status.ts';
import { statusAt } from '../../model/users/status.ts';
import { users } from '../../model/users/users.sql.ts';
import { recurringSubscriber } from '../jobs/recurring.ts';
import { MembershipsChecked, UserExpired, UserExpiring } from './events.ts';
import { nextNoticeAt } from './expiry.ts';

const NOTICE_JOB = 'membership.notices';
/** It keeps the write lock short when a whole season ends at once. */
const MEMBERS_PER_CHANGE = 200;

/** When the next warning or expiry is due, or null if no membership has an end ahead. */
const nextNoticeDue = sql<number | null>`(select min(expiry_notice_at) from users where expiry_notice_at is not null)`;

/** One job serves every member, so a change adds one only if none is waiting to run in time. */
const needsNoticeJob: SQL = sql`not exists (select 1 from jobs indexed by jobs_waiting
  where status = 'pending' and subscriber = ${NOTICE_JOB} and lease is null and run_at <= ${nextNoticeDue})`;

/** Records the notices that are due, for the first few members. It returns when to run next. */
export async function announceExpiries(ctx: Context): Promise<Date | undefined> {
  const now = ctx.now();
  const selectNext = selectValue(asDate(nextNoticeDue));
  const next = await ctx.db.read(selectNext);
  if (!next || next.getTime() > now) return next ?? undefined;

  const dueIds = sql`(select id from users where expiry_notice_at <= ${now} order by expiry_notice_at, id limit ${int(MEMBERS_PER_CHANGE)})`;
  const isDue = inArray(users.id, dueIds);
  const forEachDue = (status: Status) => ({
    forEach: users,
    when: allOf(isDue, eq(statusAt(now), status)),
    userId: users.id,
  });
  const atThatMoment = { ...ctx, now: () => now };
  const afterwards = await change(ctx, systemCaller(ctx), {
    events: [MembershipsChecked(), UserExpiring(forEachDue('active')), UserExpired(forEachDue('expired'))],
    write: db
      .update(users)
      .set({
        expiry_notice_at: sql`iif(${users.expires_at} > ${now}, ${nextNoticeAt(atThatMoment, users.expires_at)}, null)`,
      })
      .where(isDue),
    // Their access ended with no write, and this is when the features hear of it.
    accessChanged: { userIds: thisChange.userIds },
    result: selectNext,
    bulk: true,
  });
  return afterwards ?? undefined;
}

export const expiryAnnouncer: Subscriber = recurringSubscriber({
  name: NOTICE_JOB,
  events: [UserApproved, UserImported, UserUpdated],
  // For an end that moves later, the waiting job is in time. If a warning is now due before it, the cron trigger sends that.
  wants: (event) => mayChangeField('expires_at')(event) && !event.hints?.endMovesLater,
  isNeeded: isNotNull(nextNoticeDue),
  snapshot: () => sql`iif(${needsNoticeJob}, '{}', null)`,
  dueAt: () => nextNoticeDue,
  run: announceExpiries,
});

/** Whether a notice is still true when it is about to be sent. */
export function noticeIsStillTrue(
  ctx: Context,
  userId: string,
  status: Status,
  expiresAt: number | null,
): Promise<boolean> {
  const isUnchanged = sql`${statusAt(ctx.now())} = ${status} and ${users.expires_at} is ${expiresAt}`;
  return ctx.db.read(selectValue(asBoolean(userById(ctx, userId).matches(isUnchanged))));
}
