import { eq, or, sql } from 'drizzle-orm';
import { asValue } from '../../../db/fields.ts';
import { combine } from '../../../db/query.ts';
import { selectOne, selectValue } from '../../../db/select.ts';
import { allOf } from '../../../db/sql.ts';
import { isRefusal, unlessRefused } from '../../../refusal.ts';
import { change } from '../../engine/operations/change.ts';
import { operation } from '../../engine/operations/operation.ts';
import { read } from '../../engine/operations/read.ts';
import { rule } from '../../engine/rule.ts';
import { apps } from '../../model/apps/apps.sql.ts';
import { memberClaims } from './claims.ts';
import { oauthRule } from './errors.ts';
import { TokenRevoked } from './events.ts';
import type { AppCredentials } from './grant.ts';
import { authenticatedApp, tokenRow } from './grant.ts';
import { toSeconds } from './issue-tokens.ts';
import { appTokens } from './oidc.sql.ts';

/** An access token is good for this and for nothing else. It is never a caller, so it opens nothing in the API. */
export const getUserinfo = operation('anyone', async (ctx, caller, accessToken: string) => {
  const token = tokenRow(ctx, accessToken, 'access');
  const { found, scope } = await read(ctx, caller, {
    require: oauthRule(
      token.grant.isLive,
      'invalid_token',
      'This access token is unknown, has expired or was revoked.',
    ),
    result: combine({ found: token.grant.select, scope: selectValue(asValue<string>(token.get(appTokens.scope))) }),
  });
  return memberClaims(found.user, scope, found.app.claims);
});

/** RFC 7662. An app learns only about its own tokens. */
export const introspectToken = operation('anyone', async (ctx, caller, credentials: AppCredentials, sent: string) => {
  const app = authenticatedApp(credentials);
  const token = tokenRow(ctx, sent);
  const isUsableKind = or(token.matches(eq(appTokens.kind, 'access')), app.matches(sql`${apps.refresh_tokens}`));
  const { kind, scope, created_at, expires_at } = appTokens;
  try {
    const { found, row } = await read(ctx, caller, {
      require: [
        oauthRule(!!credentials.secret, 'invalid_client', 'Introspection needs a client secret.'),
        app.mustBeAuthentic,
        rule(allOf(token.grant.isOf(app.id), token.isUsable, token.grant.isLive, isUsableKind), 'NOT_FOUND'),
      ],
      result: combine({ found: token.grant.select, row: selectOne({ kind, scope, created_at, expires_at }, token) }),
    });
    return {
      active: true,
      iss: ctx.settings.PUBLIC_URL,
      sub: found.user.id,
      aud: credentials.clientId,
      client_id: credentials.clientId,
      scope: row.scope.trim(),
      token_type: row.kind === 'access' ? 'Bearer' : undefined,
      iat: toSeconds(row.created_at.getTime()),
      exp: toSeconds(row.expires_at.getTime()),
    };
  } catch (error) {
    if (isRefusal(error, 'NOT_FOUND')) return { active: false };
    throw error;
  }
});

/** RFC 7009. A refresh token takes its whole grant with it. A token that is unknown, or another app's, is left alone. */
export const revokeToken = operation(
  'anyone',
  async (ctx, caller, credentials: AppCredentials, sent: string): Promise<void> => {
    const app = authenticatedApp(credentials);
    const token = tokenRow(ctx, sent);
    const { grant } = token;
    const revoked = change(ctx, caller, {
      require: [app.mustBeAuthentic, rule(grant.isOf(app.id), 'NOT_FOUND')],
      events: [TokenRevoked({ userId: grant.userId, data: { app_id: app.id } })],
      write: [grant.update({ revoked: true }, token.matches(eq(appTokens.kind, 'refresh'))), token.delete()],
    });
    await unlessRefused(revoked, 'NOT_FOUND');
  },
);
