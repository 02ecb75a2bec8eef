import { and, eq, inArray, isNotNull, isNull, lt, lte, type SQL, sql } from 'drizzle-orm';
import type { SQLiteTable } from 'drizzle-orm/sqlite-core';
import { events, ROUTINE } from '../db/change.sql.ts';
import { idAt } from '../db/ids.ts';
import { db, type Statement, writes } from '../db/query.ts';
import { DAY } from '../settings/duration.ts';
import { retimeSteps } from './allowance/announce.ts';
import { expireApplications } from './applications/expire.ts';
import type { Context } from './context.ts';
import { requests } from './idempotency/idempotency.sql.ts';
import { removeInvites } from './invites/delete.ts';
import { invites } from './invites/invites.sql.ts';
import { jobs } from './jobs/jobs.sql.ts';
import { attempts } from './rate-limits/rate-limits.sql.ts';
import { sessions } from './sessions/sessions.sql.ts';
import { noteKeyMark } from './site-settings/secret-key.ts';
import { waitlist } from './waitlist/waitlist.sql.ts';

/** Keeps the write lock short. What is left over waits for the next run. */
const ROWS_AT_ONCE = sql.raw('2000');

const some = (table: SQLiteTable, where: SQL | undefined): SQL =>
  sql`rowid in (select rowid from ${table} where ${where} limit ${ROWS_AT_ONCE})`;
const prune = (table: SQLiteTable, where: SQL | undefined): Statement => db.delete(table).where(some(table, where));

/** What the cron trigger does. Nothing that a user sees waits on it, apart from retention. */
export async function keepUp(ctx: Context): Promise<void> {
  const ago = (ms: number) => new Date(ctx.now() - ms);
  const { INVITE_RETENTION } = ctx.settings;
  const finished = (status: 'done' | 'dead', days: number) =>
    and(eq(jobs.status, status), lte(jobs.finished_at, ago(days * DAY)));
  await ctx.db.run(
    writes(
      prune(sessions, lte(sessions.expires_at, ago(0))),
      prune(attempts, lte(attempts.expires_at, ago(0))),
      prune(waitlist, lte(waitlist.kept_until, ago(0))),
      prune(requests, lte(requests.expires_at, ago(0))),
      prune(events, and(inArray(events.type, ROUTINE), lt(events.id, idAt(ctx.now() - 90 * DAY)))),
      prune(jobs, finished('done', 7)),
      prune(jobs, finished('dead', 30)),
      db
        .update(jobs)
        .set({ payload: null })
        .where(some(jobs, and(finished('dead', 7), isNotNull(jobs.payload)))),
      // Their status says so already. Writing it down keeps them out of the index of open invites.
      db
        .update(invites)
        .set({ ended: 'expired', ended_at: sql`${invites.expires_at}` })
        .where(some(invites, and(isNull(invites.ended), lte(invites.finished_at, ago(0))))),
      ...(INVITE_RETENTION
        ? removeInvites(
            sql`${invites.id} in (select id from invites where ended in ('used', 'expired', 'canceled', 'rejected') and finished_at <= ${ctx.now() - INVITE_RETENTION} limit ${ROWS_AT_ONCE})`,
          )
        : []),
      ...retimeSteps(ctx),
      noteKeyMark(ctx),
    ),
  );
  await expireApplications(ctx);
}
