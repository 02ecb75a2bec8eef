// The named rows that the token endpoints share.

import type { SQL, SQLWrapper } from 'drizzle-orm';
import { eq, gt, isNull, not, sql } from 'drizzle-orm';
import { asJson } from '../../../db/fields.ts';
import { combine } from '../../../db/query.ts';
import { rowWhere } from '../../../db/row.ts';
import { selectOne } from '../../../db/select.ts';
import { allOf } from '../../../db/sql.ts';
import { SECOND } from '../../../settings/duration.ts';
import type { Context, WithClock } from '../../engine/context.ts';
import { sha256 } from '../../engine/secrets.ts';
import { canUseApp } from '../../model/apps/access.ts';
import { apps } from '../../model/apps/apps.sql.ts';
import type { ClaimMapping } from '../../model/apps/claim-mapping.ts';
import { appByClientId, appById } from '../../model/apps/row.ts';
import { selectUser } from '../../model/users/select.ts';
import { oauthRule } from './errors.ts';
import { appTokens, grants } from './oidc.sql.ts';

/** What an app sent to say who it is. A public app has no secret. */
export interface AppCredentials {
  clientId: string;
  secret?: string;
}

/** Hashes are compared, so the time that this takes says nothing about the secret. */
export function authenticatedApp({ clientId, secret }: AppCredentials) {
  const app = appByClientId(clientId);
  const hasSecret = secret ? eq(apps.secret_hash, sha256(secret)) : isNull(apps.secret_hash);
  return {
    ...app,
    mustBeAuthentic: oauthRule(app.matches(hasSecret), 'invalid_client', 'The client ID or secret is wrong.'),
  };
}

/** Over the columns of `grants`. */
export const groupsOfApp = sql`(select groups from apps where id = ${grants.app_id})`;

/** Whether a grant's member may still use its app. */
const grantHasAccess = (ctx: WithClock): SQL => canUseApp(ctx, grants.user_id, groupsOfApp);

export type GrantRow = ReturnType<typeof grantWhere>;

export function grantWhere(ctx: Context, where: SQL) {
  const row = rowWhere(grants, where);
  const userId = row.get(grants.user_id);
  const { session_id, auth_time, methods, scope, nonce } = grants;
  return {
    ...row,
    id: row.get(grants.id),
    userId,
    isOf: (appId: SQL): SQL => row.matches(sql`+${grants.app_id} = ${appId}`),
    /** It has not been revoked, and its member may use its app at this moment. */
    isLive: row.matches(allOf(not(grants.revoked), grantHasAccess(ctx))),
    /** All that a token's claims are made from. */
    select: combine({
      user: selectUser(ctx, userId),
      grant: selectOne({ session_id, auth_time, methods, scope, nonce }, row),
      app: selectOne(
        {
          client_id: apps.client_id,
          refresh_tokens: apps.refresh_tokens,
          claims: asJson<ClaimMapping>(sql`${apps.claims}`),
        },
        appById(row.get(grants.app_id)),
      ),
    }),
  };
}

/** Two tabs may refresh at once, and an app that got no answer tries again. */
const REPLACED_TOKEN_GRACE = 30 * SECOND;

/** An unexpired token, and its grant. */
export function tokenRow(ctx: Context, token: string, kind?: 'access' | 'refresh') {
  const row = rowWhere(
    appTokens,
    allOf(
      eq(appTokens.token_hash, sha256(token)),
      gt(sql`+${appTokens.expires_at}`, ctx.now()),
      kind && eq(appTokens.kind, kind),
    ),
  );
  // Of the successors to one token, the first to be used spends the others, as it then becomes the one that was replaced last.
  const isCurrentOrInGrace = sql`exists (select 1 from grants where id = ${appTokens.grant_id} and iif(${appTokens.spent},
    replaced_token_hash = ${appTokens.token_hash} and replaced_at > ${ctx.now() - REPLACED_TOKEN_GRACE},
    ${appTokens.replaces_hash} is null or ${appTokens.replaces_hash} = replaced_token_hash))`;
  return {
    ...row,
    /** It has not been replaced, or only a moment ago and by a token that is still unused. */
    isUsable: row.matches(isCurrentOrInGrace),
    grant: grantWhere(ctx, eq(grants.id, row.get(appTokens.grant_id))),
  };
}

export const isLoggedInToApp = (ctx: Context, userId: SQL, appId: SQLWrapper): SQL =>
  sql`exists (select 1 from grants where user_id = ${userId} and app_id = ${appId} and redeemed and not revoked and +expires_at > ${ctx.now()})`;
