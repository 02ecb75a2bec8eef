import type { APIGuildMember, APIUser } from 'discord-api-types/v10';
import type { Context } from '../core/engine/context.ts';
import { JobFailure } from '../core/engine/jobs/failure.ts';
import { randomToken, readLink, sameSecret, signLink } from '../core/engine/secrets.ts';
import type { DiscordAccount } from '../core/features/discord-accounts/row.ts';
import type { HttpContext } from '../http/context.ts';
import { cookie } from '../http/cookies.ts';
import { invalid, Refusal } from '../refusal.ts';
import { MINUTE } from '../settings/duration.ts';
import { phrase } from '../wording/translate.ts';
import { DiscordError, discordRequest, ERROR_CODES } from './rest.ts';
import { memberPath } from './server.ts';

const STATE_LIFETIME = 15 * MINUTE;

/** The redirect URI that must be registered in Discord's developer portal. */
export const oauthCallbackUrl = ({ settings }: Pick<Context, 'settings'>): string =>
  `${settings.PUBLIC_URL}/discord/callback`;

/** Why the user is being sent to Discord: to link an account or join by referral, each with its code, or to log in. */
export interface OAuthPurpose {
  kind: 'link' | 'referral' | 'login';
  code: string;
}

/**
 * Returns the URL of Discord's authorization page. The `state` parameter is valid only in this browser, because it must
 * match a signed cookie, which also holds the purpose.
 */
export function startOAuth(c: HttpContext, { kind, code }: OAuthPurpose): string {
  const { ctx } = c.var;
  const state = randomToken(ctx, 18);
  const claim = { id: `${kind}~${code.replace(/\W/g, '')}`, nonce: state, expiresAt: ctx.now() + STATE_LIFETIME };
  cookie(c, 'consent').set(signLink(ctx, 'consent', claim), STATE_LIFETIME);
  const query = {
    client_id: ctx.settings.APPLICATION_ID ?? '',
    response_type: 'code',
    scope: kind === 'login' ? 'identify' : 'identify guilds.join',
    redirect_uri: oauthCallbackUrl(ctx),
    state,
  };
  return `https://discord.com/oauth2/authorize?${new URLSearchParams(query)}`;
}

/** The result of a completed OAuth flow. The user's access token is kept only for this request. */
export interface OAuthResult {
  purpose: OAuthPurpose;
  state: string;
  account: DiscordAccount;
  /** Returns the new member, or undefined if they were already in the server. */
  addToServer(): Promise<APIGuildMember | undefined>;
}

export async function finishOAuth(c: HttpContext): Promise<OAuthResult> {
  const { ctx } = c.var;
  const { state = '', code } = c.req.query();
  const claim = readLink(ctx, 'consent', cookie(c, 'consent').get() ?? '');
  if (!claim || !sameSecret(state, claim.nonce)) throw invalidStateError();
  cookie(c, 'consent').clear();
  if (!code)
    throw invalid(
      undefined,
      phrase(
        "You didn't authorize access in Discord, so nothing was changed. Open your link again if you change your mind.",
      ),
    );

  const { APPLICATION_ID = '', DISCORD_CLIENT_SECRET = '' } = ctx.settings;
  const body = new URLSearchParams({
    grant_type: 'authorization_code',
    code,
    redirect_uri: oauthCallbackUrl(ctx),
    client_id: APPLICATION_ID,
    client_secret: DISCORD_CLIENT_SECRET,
  });
  const { access_token } = (
    await discordRequest<{ access_token: string }>(ctx, 'POST', '/oauth2/token', { body, authorization: false })
  ).body;
  const user = (await discordRequest<APIUser>(ctx, 'GET', '/users/@me', { authorization: `Bearer ${access_token}` }))
    .body;

  if (typeof user.id !== 'string' || !/^\d+$/.test(user.id)) throw new JobFailure("Discord's answer named no user.");
  const [kind, purposeCode = ''] = claim.id.split('~');
  return {
    purpose: { kind: kind as OAuthPurpose['kind'], code: purposeCode },
    state,
    account: { id: user.id, name: user.username },
    async addToServer() {
      const added = await discordRequest<APIGuildMember>(ctx, 'PUT', memberPath(ctx, user.id), {
        body: { access_token },
        requiredPermission: 'Create Invite',
      });
      return added.status === 201 ? added.body : undefined;
    },
  };
}

const invalidStateError = (): Refusal =>
  invalid(
    undefined,
    phrase(
      'This Discord login has expired, was already used or was started in another browser. Nothing was changed. Open your link again.',
    ),
  );

/** Turns an error from Discord into a message for the user. Other errors are returned unchanged. */
export function explainDiscordError(error: unknown): unknown {
  if (!(error instanceof JobFailure)) return error;
  const { code = 0, status = 0 } = error instanceof DiscordError ? error : {};
  if (code === ERROR_CODES.banned)
    return new Refusal('FORBIDDEN', { message: phrase('This Discord account is banned from the server.') });
  if (code === ERROR_CODES.tooManyServers)
    return new Refusal('FORBIDDEN', {
      message: phrase("You've reached Discord's server limit. Leave a server and try again."),
    });
  if (code === ERROR_CODES.serverFull)
    return new Refusal('FORBIDDEN', { message: phrase('The Discord server is full. Contact staff.') });
  if (code === ERROR_CODES.unverifiedAccount)
    return new Refusal('FORBIDDEN', {
      message: phrase('Verify your Discord account in its settings, and then open your link again.'),
    });
  if (status === 400) return invalidStateError();
  return new Refusal(
    'UNAVAILABLE',
    { message: phrase("Discord couldn't complete the request. Open your link again in a moment.") },
    { cause: error },
  );
}
