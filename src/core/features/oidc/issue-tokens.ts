import { hash } from 'node:crypto';
import type { SQL } from 'drizzle-orm';
import { eq, gt, isNotNull, isNull, not, sql } from 'drizzle-orm';
import type { Statements } from '../../../db/query.ts';
import { combine } from '../../../db/query.ts';
import { allOf } from '../../../db/sql.ts';
import { unlessRefused } from '../../../refusal.ts';
import { DAY, HOUR, SECOND } from '../../../settings/duration.ts';
import { systemCaller } from '../../engine/callers/caller.ts';
import type { Context } from '../../engine/context.ts';
import { change } from '../../engine/operations/change.ts';
import type { OperationCaller } from '../../engine/operations/operation.ts';
import { operation } from '../../engine/operations/operation.ts';
import type { Rule, Rules } from '../../engine/rule.ts';
import { rule } from '../../engine/rule.ts';
import { randomToken, sha256 } from '../../engine/secrets.ts';
import { apps } from '../../model/apps/apps.sql.ts';
import type { AppRow } from '../../model/apps/row.ts';
import { recordActivity } from '../../model/users/activity.ts';
import { recordAppLogin } from './app-logins.ts';
import { amrOf, memberClaims, scopesIn, storedScope } from './claims.ts';
import { OAuthError, oauthRule } from './errors.ts';
import { TokenIssued, TokenReplayed } from './events.ts';
import type { AppCredentials, GrantRow } from './grant.ts';
import { authenticatedApp, grantWhere, tokenRow } from './grant.ts';
import { appTokens, grants } from './oidc.sql.ts';
import { ensureSigningKey, selectSigningKey } from './signing-keys.ts';

const ACCESS_LIFETIME = HOUR;
const REFRESH_IDLE_LIFETIME = 30 * DAY;

/** An app's own session can outlast our tokens. No browser keeps a cookie for longer than this. */
const KEPT_FOR_LOGOUT = 400 * DAY;

export const toSeconds = (time: number): number => Math.floor(time / SECOND);

export interface Tokens {
  access_token: string;
  token_type: 'Bearer';
  expires_in: number;
  scope: string;
  id_token: string;
  refresh_token?: string;
}

interface Exchange {
  grantType: 'authorization_code' | 'refresh_token';
  app: AppRow;
  grant: GrantRow;
  require: Rules;
  write: Statements;
  /** The hash of the refresh token that the new one replaces. */
  replacesHash?: string;
  /** The refresh token to give back, if it stays the same. */
  keptRefreshToken?: string;
  /** The access token's scopes, if they are fewer than the grant's. */
  scope?: string;
}

const validGrant = (condition: SQL | boolean, description: string): Rule =>
  oauthRule(condition, 'invalid_grant', description);

/** Only a thief or a broken app uses one twice. Nobody can tell which tokens the thief has, so all of them are revoked. */
const mustBeFirstUse = (ctx: Context, grant: GrantRow, isUnused: SQL, grant_type: Exchange['grantType']): Rule => ({
  condition: isUnused,
  async refusal() {
    const revoked = change(ctx, systemCaller(ctx, 'oidc'), {
      require: rule(grant.matches(not(grants.revoked)), 'ALREADY_DECIDED'),
      events: [TokenReplayed({ userId: grant.userId, data: { app_id: grant.get(grants.app_id), grant_type } })],
      write: grant.update({ revoked: true }),
    });
    await unlessRefused(revoked, 'ALREADY_DECIDED');
    return new OAuthError(
      'invalid_grant',
      `This ${grant_type === 'refresh_token' ? 'refresh token' : 'code'} has already been used.`,
    );
  },
});

async function issueTokens(ctx: Context, caller: OperationCaller, exchange: Exchange): Promise<Tokens> {
  const { grantType, app, grant, keptRefreshToken } = exchange;
  const now = ctx.now();
  const takesLogouts = app.matches(isNotNull(apps.backchannel_logout_uri));
  const [accessToken, refreshToken] = [randomToken(ctx), keptRefreshToken ?? randomToken(ctx)];
  const insertToken = (kind: string, token: string, scope: SQL | string, lifetime: number, when: SQL) =>
    sql`insert into app_tokens (token_hash, grant_id, kind, scope, replaces_hash, created_at, expires_at)
      select ${sha256(token)}, id, ${kind}, ${scope}, ${(kind === 'refresh' && exchange.replacesHash) || null}, ${now}, ${now + lifetime} from grants where ${grant.where} and ${when}
      on conflict do update set expires_at = excluded.expires_at`;

  const { found, key } = await change(ctx, caller, {
    require: [
      exchange.require,
      validGrant(grant.isLive, 'This grant was revoked, or the member may no longer use this app.'),
    ],
    events: [
      TokenIssued({
        by: { userId: grant.userId, surface: 'oidc' },
        userId: grant.userId,
        data: { app_id: app.id, grant_type: grantType },
      }),
    ],
    write: [
      exchange.write,
      insertToken('access', accessToken, exchange.scope ?? sql`scope`, ACCESS_LIFETIME, sql`true`),
      insertToken('refresh', refreshToken, sql`scope`, REFRESH_IDLE_LIFETIME, app.matches(sql`${apps.refresh_tokens}`)),
      grant.update({
        redeemed: true,
        last_used_at: new Date(now),
        expires_at: sql`${now} + iif(${takesLogouts}, ${KEPT_FOR_LOGOUT}, ${REFRESH_IDLE_LIFETIME})`,
      }),
    ],
    result: combine({ found: grant.select, key: selectSigningKey(ctx) }),
    idempotencyKey: false,
  });

  // An app refreshes its tokens by itself, so only a login shows that the member was there.
  if (grantType === 'authorization_code') recordActivity(ctx, found.user);
  const scope = exchange.scope ?? found.grant.scope;
  // An app that checks only the ID token must not keep a member past their expiry.
  const expiresAt = Math.min(now + ACCESS_LIFETIME, found.user.expires_at?.getTime() ?? Infinity);
  const { signJwt } = await import('./jwt.ts');
  const id_token = await signJwt(key ?? (await ensureSigningKey(ctx)), 'JWT', {
    ...memberClaims(found.user, scope, found.app.claims),
    iss: ctx.settings.PUBLIC_URL,
    aud: found.app.client_id,
    iat: toSeconds(now),
    exp: toSeconds(expiresAt),
    auth_time: toSeconds(found.grant.auth_time.getTime()),
    sid: found.grant.session_id,
    amr: amrOf(found.grant.methods),
    nonce: grantType === 'authorization_code' ? (found.grant.nonce ?? undefined) : undefined,
    at_hash: hash('sha256', accessToken, 'buffer').toString('base64url', 0, 16),
  });
  return {
    access_token: accessToken,
    token_type: 'Bearer',
    expires_in: Math.ceil((expiresAt - now) / SECOND),
    scope: scope.trim(),
    id_token,
    refresh_token: found.app.refresh_tokens ? refreshToken : undefined,
  };
}

export const redeemCode = operation(
  'anyone',
  (ctx, caller, credentials: AppCredentials, sent: { code: string; redirectUri: string; verifier?: string }) => {
    const app = authenticatedApp(credentials);
    const grant = grantWhere(ctx, eq(grants.code_hash, sha256(sent.code)));
    // A verifier without a challenge is refused too, because an attacker may have stripped the challenge.
    const passesPkce = sent.verifier ? eq(grants.code_challenge, sha256(sent.verifier)) : isNull(grants.code_challenge);
    return issueTokens(ctx, caller, {
      grantType: 'authorization_code',
      app,
      grant,
      require: [
        app.mustBeAuthentic,
        validGrant(grant.isOf(app.id), 'This code is unknown, or was issued to another app.'),
        validGrant(grant.matches(passesPkce), "The code_verifier doesn't match the code_challenge."),
        mustBeFirstUse(ctx, grant, grant.matches(not(grants.redeemed)), 'authorization_code'),
        validGrant(grant.matches(gt(sql`+${grants.expires_at}`, ctx.now())), 'This code has expired.'),
        validGrant(
          grant.matches(eq(grants.redirect_uri, sent.redirectUri)),
          'The redirect_uri differs from the one that was authorized.',
        ),
      ],
      write: recordAppLogin(ctx, grant),
    });
  },
);

/** A public app's refresh token is replaced at each use. A confidential app's is useless without the secret, and stays. */
export const refreshTokens = operation(
  'anyone',
  (ctx, caller, credentials: AppCredentials, sent: { refreshToken: string; scope?: string }) => {
    const app = authenticatedApp(credentials);
    const token = tokenRow(ctx, sent.refreshToken, 'refresh');
    const { grant } = token;
    const rotates = !credentials.secret;
    const scope = sent.scope && storedScope(`openid ${sent.scope}`);
    const wasGranted = allOf(...scopesIn(scope ?? '').map((name) => sql`instr(${grants.scope}, ${` ${name} `})`));
    return issueTokens(ctx, caller, {
      grantType: 'refresh_token',
      app,
      grant,
      require: [
        app.mustBeAuthentic,
        validGrant(grant.isOf(app.id), 'This refresh token is unknown, has expired, or was issued to another app.'),
        mustBeFirstUse(ctx, grant, token.isUsable, 'refresh_token'),
        oauthRule(
          app.matches(sql`${apps.refresh_tokens}`),
          'unauthorized_client',
          'Refresh tokens are turned off for this app.',
        ),
        oauthRule(!scope || grant.matches(wasGranted), 'invalid_scope', 'This scope was not granted.'),
      ],
      write: rotates && [
        grant.update(
          { replaced_token_hash: sha256(sent.refreshToken), replaced_at: new Date(ctx.now()) },
          token.matches(not(appTokens.spent)),
        ),
        token.update({ spent: true }, not(appTokens.spent)),
      ],
      replacesHash: rotates ? sha256(sent.refreshToken) : undefined,
      keptRefreshToken: rotates ? undefined : sent.refreshToken,
      scope,
    });
  },
);
