import { eq, sql } from 'drizzle-orm';
import { selectAll } from '../../../db/select.ts';
import { unlessRefused } from '../../../refusal.ts';
import type { Settings } from '../../../settings/schema.ts';
import { systemCaller } from '../../engine/callers/caller.ts';
import type { Context } from '../../engine/context.ts';
import type { Subscriber } from '../../engine/jobs/subscriber.ts';
import { UserRegistered } from '../../model/users/events.ts';
import { isApplicant } from '../../model/users/row.ts';
import { userSnapshot } from '../../model/users/snapshots.ts';
import { users } from '../../model/users/users.sql.ts';
import { denyApplication } from './decide.ts';

/** Each denial takes up to three subrequests, and the Free plan allows fifty. */
const MAX_PER_RUN = 8;

/** Denies applications that are older than APPLICATION_TTL: the one with this id, or else the oldest few. */
export async function expireApplications(ctx: Context, id?: string): Promise<void> {
  const { APPLICATION_TTL } = ctx.settings;
  if (!APPLICATION_TTL) return;
  const oldest = await ctx.db.read(
    selectAll(
      { id: users.id, created_at: users.created_at },
      {
        from: users,
        where: id ? eq(users.id, id) : eq(users.status, 'pending'),
        orderBy: users.id,
        limit: MAX_PER_RUN,
      },
    ),
  );
  const reason = ctx.t(
    'Your application expired before it was completed or reviewed. You can apply again with a new invite.',
  );
  for (const applicant of oldest.filter(({ created_at }) => created_at.getTime() + APPLICATION_TTL <= ctx.now())) {
    await unlessRefused(denyApplication(ctx, systemCaller(ctx), applicant.id, { reason }), 'ALREADY_DECIDED');
  }
}

/** It follows no event while APPLICATION_TTL is off, so that the jobs that are waiting still end. */
export const applicationExpirer = ({ APPLICATION_TTL }: Settings): Subscriber => ({
  name: 'application.expire',
  events: APPLICATION_TTL ? [UserRegistered] : [],
  lane: 'bulk',
  snapshot: () => userSnapshot({}, isApplicant),
  dueAt: (ctx) => sql`${ctx.now() + (APPLICATION_TTL ?? 0)}`,
  run: (ctx, { event }) => expireApplications(ctx, event.user_id ?? ''),
});
