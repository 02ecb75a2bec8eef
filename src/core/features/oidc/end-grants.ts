// How the provider reacts when access or a login ends. Every `where` here is over the columns of `grants`.

import type { SQL } from 'drizzle-orm';
import { eq, sql } from 'drizzle-orm';
import { db } from '../../../db/query.ts';
import { allOf } from '../../../db/sql.ts';
import type { Logout } from '../../engine/consequences.ts';
import type { Context } from '../../engine/context.ts';
import { targetName } from '../../engine/destination.ts';
import { thisChange } from '../../engine/events/this-change.ts';
import type { Reaction } from '../../engine/feature/feature.ts';
import { destinationByName } from '../../engine/jobs/destination-row.ts';
import type { Part } from '../../engine/operations/part.ts';
import { part } from '../../engine/operations/part.ts';
import { keepsLoginsToApp } from '../../model/apps/access.ts';
import { groupsOfApp } from './grant.ts';
import { APP_LOGOUT, backchannelLogoutSubscriber } from './logout-job.ts';
import { grants } from './oidc.sql.ts';

/**
 * Marks grants for a back-channel logout, and revokes those for which `revokes` holds. A grant that its app or a replay
 * has revoked got no logout then, and the app may still have its session, so it is marked too.
 */
const endGrants = (where: SQL, revokes: SQL): Reaction => ({
  write: db
    .update(grants)
    .set({ revoked: sql`revoked or ${revokes}`, logout_change_id: thisChange.id })
    .where(allOf(sql`(not revoked or +logout_change_id is null)`, where)),
  jobs: backchannelLogoutSubscriber,
});

export const endGrantsWithoutAccess = (ctx: Context, where: SQL): Reaction =>
  endGrants(allOf(where, sql`${keepsLoginsToApp(ctx, grants.user_id, groupsOfApp)} is not true`), sql`true`);

/** As the back-channel logout spec says, tokens with `offline_access` outlive the end of one session. */
const endsWithItsSession = sql`not redeemed or not instr(scope, ' offline_access ')`;

export const endLoggedOutGrants = ({
  userId,
  appId,
  sessionId,
  exceptSessionId,
  when,
  keepsTokens,
}: Logout): Reaction =>
  endGrants(
    allOf(
      userId === undefined ? undefined : eq(grants.user_id, userId),
      appId === undefined ? undefined : eq(grants.app_id, appId),
      sessionId && eq(grants.session_id, sessionId),
      exceptSessionId && sql`${grants.session_id} is not ${exceptSessionId}`,
      when,
    ),
    keepsTokens ? sql`false` : sessionId ? endsWithItsSession : sql`true`,
  );

/** For an app that is being deleted. Everyone is logged out of it, and the jobs for that need its grants. */
export const endOfApp = (ctx: Context, appId: string): Part =>
  part({
    logout: { appId },
    afterJobs: [
      db.delete(grants).where(eq(grants.app_id, appId)),
      destinationByName(ctx.now(), targetName(APP_LOGOUT, appId)).delete(),
    ],
  });
