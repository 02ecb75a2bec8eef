// Writes that take an app's access away. Each also has back-channel logouts sent, if it is in the `write` of a change
// whose first event is in LOGOUT_EVENTS. Every `where` here is over the columns of `grants`.

import type { SQL } from 'drizzle-orm';
import { eq, sql } from 'drizzle-orm';
import type { Statement } from '../../../db/query.ts';
import { db } from '../../../db/query.ts';
import { allOf } from '../../../db/sql.ts';
import type { WithClock } from '../../engine/context.ts';
import { thisChange } from '../../engine/events/this-change.ts';
import { canUseApp, isInAppGroups } from '../../model/apps/access.ts';
import { grants } from './oidc.sql.ts';

export const LOGOUT_EVENTS = [
  'session.started',
  'session.ended',
  'user.suspended',
  'user.branch_suspended',
  'user.deleted',
  'user.updated',
  'user.password_changed',
  'user.password_link_made',
  'user.two_factor_reset',
  'user.factor_added',
  'membership.checked',
  'invite.accepted',
  'app.updated',
  'app.deleted',
  'app.disconnected',
] as const;

/** A grant that its app or a replay has revoked got no logout then, and the app may still have its session. */
const markForLogout = (where: SQL, revokes: SQL): Statement =>
  db
    .update(grants)
    .set({ revoked: sql`${grants.revoked} or ${revokes}`, logout_change_id: thisChange.id })
    .where(allOf(where, sql`(not ${grants.revoked} or +${grants.logout_change_id} is null)`));

/** Many apps read a member's role only at login, so they are logged out. Their tokens stay, and give the new role. */
export const logOutOfApps = (userId: string, when: SQL): Statement =>
  markForLogout(allOf(eq(grants.user_id, userId), when), sql`false`);

export const endGrants = (where: SQL): Statement => markForLogout(where, sql`true`);

export const endGrantsOf = (userId: SQL | string): Statement => endGrants(eq(grants.user_id, userId));

/** For the end of one session. As the back-channel logout spec says, tokens with `offline_access` outlive that. */
export const endSessionGrants = (userId: SQL | string, sessionId: SQL): Statement =>
  markForLogout(
    allOf(eq(grants.user_id, userId), eq(grants.session_id, sessionId)),
    sql`not ${grants.redeemed} or not instr(${grants.scope}, ' offline_access ')`,
  );

const groupsOfApp = sql`(select groups from apps where id = ${grants.app_id})`;

/** Whether a grant's member may still use its app. */
export const grantHasAccess = (ctx: WithClock): SQL => canUseApp(ctx, grants.user_id, groupsOfApp);

/** This goes after a write that changes a role, a member's groups or an app's. */
export const endGrantsOutsideGroups = (where: SQL): Statement =>
  endGrants(allOf(where, sql`${isInAppGroups(grants.user_id, groupsOfApp)} is not true`));
