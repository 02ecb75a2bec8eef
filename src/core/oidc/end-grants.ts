// Writes that take an app's access away. Each also has back-channel logouts sent, if it is in the `write` of a change
// whose first event is in LOGOUT_EVENTS. Every `where` here is over the columns of `grants`.

import type { SQL } from 'drizzle-orm';
import { eq, not, sql } from 'drizzle-orm';
import type { Statement } from '../../db/query.ts';
import { db } from '../../db/query.ts';
import { allOf } from '../../db/sql.ts';
import { canUseApp } from '../apps/access.ts';
import type { WithSettings } from '../context.ts';
import { thisChange } from '../events/this-change.ts';
import { grants } from './oidc.sql.ts';

export const LOGOUT_EVENTS = [
  'session.ended',
  'user.suspended',
  'user.branch_suspended',
  'user.deleted',
  'user.updated',
  'user.password_changed',
  'user.password_link_made',
  'user.two_factor_reset',
  'user.factor_added',
  'invite.accepted',
  'app.updated',
  'app.deleted',
  'app.disconnected',
] as const;

const logOut = (where: SQL, revoked: SQL): Statement =>
  db
    .update(grants)
    .set({ revoked, logout_change_id: thisChange.id })
    .where(allOf(where, not(grants.revoked)));

export const endGrants = (where: SQL): Statement => logOut(where, sql`true`);

export const endGrantsOf = (userId: SQL | string): Statement => endGrants(eq(grants.user_id, userId));

/** For the end of one session. As the back-channel logout spec says, tokens with `offline_access` outlive that. */
export const endSessionGrants = (userId: SQL | string, sessionId: SQL): Statement =>
  logOut(
    allOf(eq(grants.user_id, userId), eq(grants.session_id, sessionId)),
    sql`not ${grants.redeemed} or not instr(${grants.scope}, ' offline_access ')`,
  );

/** Whether a grant's member may still use its app. */
export const grantHasAccess = (ctx: WithSettings): SQL =>
  canUseApp(ctx, grants.user_id, sql`(select groups from apps where id = ${grants.app_id})`);

/** This goes after a write that changes a role, a member's groups or an app's. */
export const endGrantsWithoutAccess = (ctx: WithSettings, where: SQL): Statement =>
  endGrants(allOf(where, sql`${grantHasAccess(ctx)} is not true`));
