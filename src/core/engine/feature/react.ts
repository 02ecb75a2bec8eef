import type { SQL } from 'drizzle-orm';
import { getTableName, sql } from 'drizzle-orm';
import type { AccessChange, ChangeSummary, Consequences } from '../consequences.ts';
import type { Context } from '../context.ts';
import type { Lane } from '../jobs/jobs.sql.ts';
import type { QueuedJob } from '../jobs/outbox.ts';
import { addJobs } from '../jobs/outbox.ts';
import type { Subscriber } from '../jobs/subscriber.ts';
import type { Feature } from './feature.ts';

/** A feature, with the subscribers and emails that this site's settings turn on. */
export interface InstalledFeature {
  feature: Feature;
  subscribers: Subscriber[];
}

/** All the members whom these name, for `in`. Several parts often name the same one. */
function userIdsIn(changes: AccessChange[]): SQL | undefined {
  const ids = new Set(changes.flatMap((each) => ('userId' in each ? each.userId : [])));
  const lists = new Set(changes.flatMap((each) => ('userIds' in each ? each.userIds : [])));
  const selects = [...[...ids].map((id) => sql`select ${id}`), ...[...lists].map((list) => sql`select * from ${list}`)];
  return selects.length ? sql`(${sql.join(selects, sql` union `)})` : undefined;
}

/** Asks each feature what it adds to a change. `sendJobs` puts the change's jobs on a queue. */
export function react(
  ctx: Context,
  installed: InstalledFeature[],
  { events, accessChanges, logouts, erasedUserIds, bulk }: ChangeSummary,
  { lane, sendJobs }: { lane: Lane; sendJobs(queued: QueuedJob[]): void },
): Consequences {
  const { emptyTables = [] } = ctx.liveSettings;
  const used = installed.filter(
    ({ feature: { needsRowIn } }) => !needsRowIn || !emptyTables.includes(getTableName(needsRowIn)),
  );
  const userIds = userIdsIn(accessChanges);
  const appIds = accessChanges.flatMap((each) => ('appId' in each ? each.appId : []));
  const before = used.flatMap(({ feature }) => logouts.map((logout) => feature.onLogout?.(ctx, logout)));
  const after = used.flatMap(({ feature }) => [
    userIds && feature.onAccessChanged?.(ctx, userIds),
    ...appIds.map((appId) => feature.onAppAccessChanged?.(ctx, appId)),
  ]);
  const jobs = addJobs(
    ctx,
    used.flatMap(({ subscribers }) => subscribers),
    {
      events,
      requested: [...before, ...after].flatMap((reaction) => reaction?.jobs ?? []),
      lane: bulk ? 'bulk' : lane,
    },
  );
  return {
    beforeWrites: before.map((reaction) => reaction?.write),
    afterWrites: after.map((reaction) => reaction?.write),
    jobs: jobs.map((queued) => () => sendJobs(queued)),
    afterJobs: erasedUserIds.map((userId) => installed.map(({ feature }) => feature.erase?.(ctx, userId))),
  };
}
