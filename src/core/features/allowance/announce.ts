// Tells members when they have earned an invite. The allowance itself does not depend on any of this.

import type { SQL } from 'drizzle-orm';
import { lte, sql } from 'drizzle-orm';
import { asDate } from '../../../db/fields.ts';
import type { Statement } from '../../../db/query.ts';
import { selectValue } from '../../../db/select.ts';
import { int } from '../../../db/sql.ts';
import { unlessRefused } from '../../../refusal.ts';
import { systemCaller } from '../../engine/callers/caller.ts';
import { rankOf, staffRank } from '../../engine/callers/roles.ts';
import type { Context } from '../../engine/context.ts';
import type { StoredEvent } from '../../engine/events/events.sql.ts';
import { events } from '../../engine/events/events.sql.ts';
import type { Subscriber } from '../../engine/jobs/subscriber.ts';
import { change } from '../../engine/operations/change.ts';
import { rule } from '../../engine/rule.ts';
import { sha256 } from '../../engine/secrets.ts';
import { storeInternalValue } from '../../engine/settings/store.ts';
import { UserApproved, UserImported } from '../../model/users/events.ts';
import { userById } from '../../model/users/row.ts';
import { users } from '../../model/users/users.sql.ts';
import { InvitesGranted } from './events.ts';
import { stepAfter, waitFor } from './schedule.ts';

const STEP_JOB = 'allowance.step';

/** Over the columns of `users`. Staff have their whole allowance at once, so there is nothing to tell them. */
const isEarningOverTime = (ctx: Context): SQL =>
  sql`${users.erased_at} is null and ${rankOf(ctx, users.role)} < ${staffRank(ctx)}`;

/** When the step after an approval, an import or a grant is due, over the columns of `events`. Null if there is none. */
function nextStepAt(ctx: Context): SQL {
  const waits = Array.from({ length: ctx.settings.MAX_INVITES }, (_, earned) => waitFor(ctx, earned + 1));
  const earned = sql`iif(${events.type} = ${UserApproved.type}, 0, ${events.data} ->> 'total')`;
  const dueAt = sql`${users.approved_at} + (${JSON.stringify(waits)} ->> ${earned})`;
  return userById(ctx, sql`${events.user_id}`).get(sql`iif(${isEarningOverTime(ctx)}, ${dueAt}, null)`);
}

/** Records the step that follows an event, once. If the schedule has since got longer, it returns when to try again. */
async function announceStep(ctx: Context, previous: StoredEvent): Promise<Date | undefined> {
  const step = stepAfter(ctx, Number(previous.data.total ?? 0));
  const userId = previous.user_id;
  if (!step || !userId) return undefined;
  const dueAt = userById(ctx, userId).get(
    sql`iif(${isEarningOverTime(ctx)}, ${users.approved_at} + ${int(step.wait)}, null)`,
  );
  const recorded = change(ctx, systemCaller(ctx), {
    require: rule(lte(dueAt, ctx.now()), 'NOT_FOUND'),
    events: [InvitesGranted({ userId, data: { amount: step.amount, total: step.total } })],
    idempotencyKey: `grant:${userId}:${step.total}`,
  });
  if (await unlessRefused(recorded, 'NOT_FOUND')) return undefined;
  return (await ctx.db.read(selectValue(asDate(dueAt)))) ?? undefined;
}

export const stepAnnouncer: Subscriber = {
  name: STEP_JOB,
  events: [UserApproved, UserImported, InvitesGranted],
  lane: 'bulk',
  dueAt: nextStepAt,
  run: (ctx, { event }) => announceStep(ctx, event),
};

/** When INVITE_SCHEDULE has changed, this runs every waiting step now, as some may be due sooner than they were. */
export function rescheduleSteps(ctx: Context, schedule: number[]): Statement[] {
  const fingerprint = Buffer.from(sha256(String(schedule))).readUIntBE(0, 6);
  return [
    sql`update jobs set run_at = ${ctx.now()} where id in (select jobs.id from switches cross join jobs
      where name = 'schedule' and value != ${fingerprint} and status = 'pending' and subscriber = ${STEP_JOB} and lease is null)`,
    storeInternalValue('schedule', fingerprint),
  ];
}
