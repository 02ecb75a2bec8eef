import { sql } from 'drizzle-orm';
import { announceStep, nextStepAt, STEP_JOB } from '../core/features/allowance/announce.ts';
import { expireApplications } from '../core/features/applications/expire.ts';
import { announceExpiries, NOTICE_JOB, needsNoticeJob, nextNoticeDue } from '../core/features/membership/announce.ts';
import { isApplicant } from '../core/model/users/row.ts';
import { userSnapshot } from '../core/model/users/snapshots.ts';
import type { Settings } from '../settings/schema.ts';
import type { Subscriber } from './subscriber.ts';

/** Core's delayed jobs: announcing scheduled invite grants and the ends of memberships, and expiring applications. */
export const timerSubscribers = ({ APPLICATION_TTL }: Settings): Subscriber[] => [
  {
    name: STEP_JOB,
    events: ['user.approved', 'user.imported', 'invite.granted'],
    lane: 'bulk',
    dueAt: nextStepAt,
    run: (ctx, { event }) => announceStep(ctx, event),
  },
  {
    name: NOTICE_JOB,
    events: ['user.approved', 'user.imported', 'user.updated'],
    lane: 'bulk',
    recurring: true,
    snapshot: () => sql`iif(${needsNoticeJob}, '{}', null)`,
    dueAt: () => nextNoticeDue,
    run: announceExpiries,
  },
  {
    name: 'application.expire',
    events: APPLICATION_TTL ? ['user.registered'] : [],
    lane: 'bulk',
    snapshot: () => userSnapshot({}, isApplicant),
    dueAt: (ctx) => sql`${ctx.now() + (APPLICATION_TTL ?? 0)}`,
    run: (ctx, { event }) => expireApplications(ctx, event.user_id ?? ''),
  },
];
