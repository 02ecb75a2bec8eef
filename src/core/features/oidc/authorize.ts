import type { SQL } from 'drizzle-orm';
import { eq, isNotNull, not, or, sql } from 'drizzle-orm';
import { asValue } from '../../../db/fields.ts';
import { db } from '../../../db/query.ts';
import { rowWhere } from '../../../db/row.ts';
import { selectFirst } from '../../../db/select.ts';
import { Refusal } from '../../../refusal.ts';
import { MINUTE } from '../../../settings/duration.ts';
import { phrase } from '../../../wording/translate.ts';
import { change } from '../../engine/operations/change.ts';
import { operation } from '../../engine/operations/operation.ts';
import { read } from '../../engine/operations/read.ts';
import type { Rule, Rules } from '../../engine/rule.ts';
import { rule } from '../../engine/rule.ts';
import { randomToken, sha256 } from '../../engine/secrets.ts';
import { canUseApp } from '../../model/apps/access.ts';
import { apps } from '../../model/apps/apps.sql.ts';
import type { AppRow } from '../../model/apps/row.ts';
import { appByClientId } from '../../model/apps/row.ts';
import { sessionTokenHash } from '../../model/sessions/caller.ts';
import { sessions } from '../../model/sessions/sessions.sql.ts';
import { userById } from '../../model/users/row.ts';
import { lacksRequiredFactor } from '../../model/users/two-factor.ts';
import { sessionIsAskedToAccept } from '../house-rules/versions.ts';
import { scopesIn, storedScope } from './claims.ts';
import type { OAuthError } from './errors.ts';
import { oauthRule } from './errors.ts';
import { AppAuthorized } from './events.ts';
import { grants } from './oidc.sql.ts';
import { hasTooManyGrants, trimGrants } from './trim-grants.ts';

const CODE_LIFETIME = MINUTE;

export interface AuthorizationRequest {
  clientId: string;
  redirectUri: string;
  /** What is wrong with the other parameters. The app is told, but only once its redirect URI is known to be its own. */
  problem?: OAuthError;
  scope: string;
  nonce?: string;
  codeChallenge?: string;
  /** The member must have logged in at this time or later. */
  loginSince?: number;
  /** The member whom the app expects. */
  expectedUserId?: string;
  hasConsented?: boolean;
}

export type Step =
  | 'log in'
  | 'log in again'
  | 'switch account'
  | 'add factor'
  | 'accept rules'
  | 'join group'
  | 'confirm email'
  | 'consent';

/** The request is valid, but the member must do something first. */
export class StepNeeded extends Refusal {
  readonly step: Step;

  constructor(step: Step) {
    super('FORBIDDEN');
    this.step = step;
  }
}

const requireStep = (condition: SQL | boolean, step: Step): Rule => ({
  condition,
  refusal: () => new StepNeeded(step),
});

/** Whole strings are compared. The one exception is RFC 8252's: a public app on a loopback IP address may pick its port. */
function hasRedirectUri(app: AppRow, uri: string): SQL {
  const [, host, rest] = /^(http:\/\/(?:127\.0\.0\.1|\[::1\]))(?::\d{1,5})?([/?].*)?$/.exec(uri) ?? [];
  const withAnyPort =
    host &&
    sql`(${apps.secret_hash} is null and (value = ${host + (rest ?? '')} or substr(value, 1, ${host.length + 1}) = ${`${host}:`}
      and ltrim(substr(value, ${host.length + 2}), '0123456789') = ${rest ?? ''}))`;
  return app.matches(
    sql`exists (select 1 from json_each(${apps.redirect_uris}) where ${or(sql`value = ${uri}`, withAnyPort || undefined)})`,
  );
}

/** Until these hold, nothing may be sent to the redirect URI, not even an error. */
const mustComeFromApp = (app: AppRow, redirectUri: string): Rules => [
  rule(app.exists, 'VALIDATION_FAILED', {
    message: phrase("This app isn't set up at {site}. Ask an admin to check its client ID."),
  }),
  rule(hasRedirectUri(app, redirectUri), 'VALIDATION_FAILED', {
    message: phrase(
      "This app asked to send you to {uri}, which isn't one of its redirect URIs. Ask an admin to check them.",
    ),
    values: { uri: redirectUri.slice(0, 200) || '""' },
  }),
];

/** Returns an authorization code, in one round trip. */
export const authorize = operation('anyone', async (ctx, caller, request: AuthorizationRequest): Promise<string> => {
  const { redirectUri, problem, codeChallenge, loginSince, expectedUserId } = request;
  const app = appByClientId(request.clientId);
  const member = userById(ctx, caller.userId);
  const session = rowWhere(sessions, eq(sessions.token_hash, sessionTokenHash(caller)));
  const authTime = session.get(sql`coalesce(${sessions.authenticated_at}, ${sessions.created_at})`);
  const isConfidential = app.matches(isNotNull(apps.secret_hash));
  const lacksFactor = lacksRequiredFactor(ctx, caller.userId);
  const require = [
    mustComeFromApp(app, redirectUri),
    problem && { condition: false, refusal: () => problem },
    oauthRule(!!codeChallenge || isConfidential, 'invalid_request', 'A public app must send a PKCE code_challenge.'),
    requireStep(caller.kind === 'session' && member.isActive, 'log in'),
    loginSince !== undefined && requireStep(sql`${authTime} >= ${loginSince}`, 'log in again'),
    !!expectedUserId && requireStep(sql`${caller.userId} = ${expectedUserId}`, 'switch account'),
    lacksFactor && requireStep(not(lacksFactor), 'add factor'),
    !!ctx.settings.HOUSE_RULES && requireStep(not(member.matches(sessionIsAskedToAccept(ctx, caller))), 'accept rules'),
    requireStep(canUseApp(ctx, caller.userId, app.groups), 'join group'),
    ctx.sendsMail && scopesIn(request.scope).includes('email') && requireStep(member.hasVerifiedEmail, 'confirm email'),
    requireStep(!!request.hasConsented || isConfidential, 'consent'),
  ];
  // A request with no session or a bad parameter always fails, so it takes no write lock.
  if (caller.kind !== 'session' || problem) await read(ctx, caller, { require });

  const code = randomToken(ctx);
  const toTrim = await change(ctx, caller, {
    require,
    events: [AppAuthorized({ userId: caller.userId, data: { app_id: app.id } })],
    write: db.insert(grants).values({
      id: ctx.newId(),
      app_id: app.id,
      user_id: caller.userId,
      session_id: session.get(sessions.id),
      auth_time: authTime,
      methods: session.get(sessions.methods),
      scope: storedScope(request.scope),
      nonce: request.nonce,
      redirect_uri: redirectUri,
      code_challenge: codeChallenge,
      code_hash: sha256(code),
      expires_at: new Date(ctx.now() + CODE_LIFETIME),
    }),
    result: selectFirst(
      { userId: asValue<string>(caller.userId), appId: asValue<string>(app.id) },
      { where: hasTooManyGrants(caller.userId, app.id) },
    ),
    idempotencyKey: false,
  });
  if (toTrim) ctx.afterResponse(trimGrants(ctx, toTrim.userId, toTrim.appId));
  return code;
});
