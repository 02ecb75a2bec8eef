// One member could log in to an app without end, and whatever they pile up has to be ended in the batch that suspends them.

import type { SQL } from 'drizzle-orm';
import { sql } from 'drizzle-orm';
import { db } from '../../../db/query.ts';
import { allOf, int } from '../../../db/sql.ts';
import { unlessRefused } from '../../../refusal.ts';
import { systemCaller } from '../../engine/callers/caller.ts';
import type { Context } from '../../engine/context.ts';
import { change } from '../../engine/operations/change.ts';
import { rule } from '../../engine/rule.ts';
import { OldLoginsEnded } from './events.ts';
import { grants } from './oidc.sql.ts';

/** The logins to one app that a member keeps, by when their tokens were last issued, and the newest unredeemed codes. */
const KEPT_LOGINS = 1000;
const KEPT_CODES = 100;
/** Trimming waits for this many more, so that it is rare. */
const SLACK = 100;

const ownedBy = (userId: SQL | string, appId: SQL | string): SQL => sql`user_id = ${userId} and app_id = ${appId}`;

export const hasTooManyGrants = (userId: SQL | string, appId: SQL | string): SQL =>
  sql`exists (select 1 from grants where ${ownedBy(userId, appId)} limit 1 offset ${int(KEPT_LOGINS + KEPT_CODES + SLACK)})`;

/** Deletes the rest. A session that is then left with no login is logged out of the app now, as it could not be later. */
export async function trimGrants(ctx: Context, userId: string, appId: string): Promise<void> {
  const isTheirs = ownedBy(userId, appId);
  const newest = (isOfKind: SQL, count: number) =>
    sql`(select id, session_id, revoked from grants where ${isTheirs} and ${isOfKind} order by revoked, iif(redeemed, coalesce(last_used_at, auth_time), expires_at) desc, id desc limit ${int(count)})`;
  const [logins, codes] = [newest(sql`redeemed`, KEPT_LOGINS), newest(sql`not redeemed`, KEPT_CODES)];
  const isSurplus = sql`id not in (select id from ${logins} union all select id from ${codes})`;
  const trimmed = change(ctx, systemCaller(ctx), {
    require: rule(hasTooManyGrants(userId, appId), 'ALREADY_DECIDED'),
    events: [OldLoginsEnded({ userId, data: { app_id: appId } })],
    logout: {
      userId,
      appId,
      when: sql`${isSurplus} and session_id not in (select session_id from ${logins} where not revoked)`,
    },
    afterJobs: db.delete(grants).where(allOf(isTheirs, isSurplus)),
    idempotencyKey: false,
    bulk: true,
  });
  await unlessRefused(trimmed, 'ALREADY_DECIDED');
}
