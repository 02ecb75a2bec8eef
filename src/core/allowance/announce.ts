import { type SQL, sql } from 'drizzle-orm';
import { events } from '../../db/change.sql.ts';
import { change } from '../../db/change.ts';
import type { StoredEvent } from '../../db/events.ts';
import { asTime, db, int, type Statement, values } from '../../db/query.ts';
import { read } from '../../db/read.ts';
import { rule } from '../../db/rule.ts';
import { unlessRefused } from '../../refusal.ts';
import { system } from '../access/caller.ts';
import { rankOf, staffRank } from '../access/roles.ts';
import { users } from '../accounts/accounts.sql.ts';
import { ofUser } from '../accounts/user.ts';
import type { Context } from '../context.ts';
import { sha256 } from '../secrets.ts';
import { noteValue } from '../site-settings/values.ts';
import { stepAfter, waitFor } from './schedule.ts';

// Staff have their whole allowance at once, so there is nothing to tell them.
const earnsOverTime = (ctx: Context): SQL =>
  sql`${users.erased_at} is null and ${rankOf(ctx, users.role)} < ${staffRank(ctx)}`;

/** For an approval, an import or a grant: when the next step is due, or null if there is none. */
export function nextStepAt(ctx: Context): SQL {
  const waits = Array.from({ length: ctx.settings.MAX_INVITES }, (_, earned) => waitFor(ctx, earned + 1));
  const earned = sql`iif(${events.type} = 'user.approved', 0, ${events.data} ->> 'total')`;
  const due = sql`${users.approved_at} + (${JSON.stringify(waits)} ->> ${earned})`;
  return ofUser(sql`${events.user_id}`, sql`iif(${earnsOverTime(ctx)}, ${due}, null)`);
}

/**
 * Records the step that follows an approval or a grant, once. The allowance does not depend on it.
 * If the schedule has since been lengthened, it answers with the time to come back at.
 */
export async function announceStep(ctx: Context, after: StoredEvent): Promise<Date | undefined> {
  const step = stepAfter(ctx, Number(after.data.total ?? 0));
  const id = after.user_id;
  if (!step || !id) return undefined;
  const dueAt = ofUser(id, sql`iif(${earnsOverTime(ctx)}, ${users.approved_at} + ${int(step.wait)}, null)`);
  const recorded = change(ctx, {
    require: rule(sql`${dueAt} <= ${ctx.now()}`, 'NOT_FOUND'),
    event: { type: 'invite.granted', by: system(ctx), userId: id, data: { amount: step.amount, total: step.total } },
    once: `grant:${id}:${step.total}`,
  });
  if (await unlessRefused(recorded, 'NOT_FOUND')) return undefined;
  return (await read(ctx, { result: values({ at: asTime(dueAt) }) })).at ?? undefined;
}

export const STEP_JOB = 'allowance.step';

/** After a change of the schedule, has every waiting step looked at again, as it may now be due sooner. */
export function retimeSteps(ctx: Context): Statement[] {
  const schedule = Buffer.from(sha256(String(ctx.settings.INVITE_SCHEDULE))).readUIntBE(0, 6);
  return [
    db.run(
      sql`update jobs set run_at = ${ctx.now()} where id in (select jobs.id from switches cross join jobs
        where name = 'schedule' and value != ${schedule} and status = 'pending' and subscriber = ${STEP_JOB} and lease is null)`,
    ),
    noteValue('schedule', schedule),
  ];
}
