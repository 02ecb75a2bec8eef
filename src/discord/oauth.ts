import type { APIUser } from 'discord-api-types/v10';
import type { Context } from '../core/context.ts';
import type { DiscordAccount } from '../core/discord-accounts/row.ts';
import { randomToken, readLink, sameSecret, signLink } from '../core/secrets.ts';
import { cookie } from '../http/cookies.ts';
import type { Exchange } from '../http/web.ts';
import { JobFailure } from '../jobs/subscriber.ts';
import { invalid, Refusal } from '../refusal.ts';
import { MINUTE } from '../settings/duration.ts';
import { phrase } from '../wording/translate.ts';
import { DiscordError, discord, ERRORS } from './rest.ts';
import { memberPath } from './server.ts';

const STATE_LIFETIME = 15 * MINUTE;

const callbackUrl = ({ settings }: Pick<Context, 'settings'>): string => `${settings.PUBLIC_URL}/discord/callback`;

/** What the trip to Discord is for. The code is a link code or a referral's. */
export interface Errand {
  kind: 'link' | 'referral';
  code: string;
}

/** The address of Discord's consent page. Its `state` is good in this browser alone, whose cookie holds the errand. */
export function beginConsent(c: Exchange, { kind, code }: Errand): string {
  const { ctx } = c.var;
  const state = randomToken(ctx, 18);
  const claim = { id: `${kind}~${code.replace(/\W/g, '')}`, nonce: state, expiresAt: ctx.now() + STATE_LIFETIME };
  cookie(c, 'consent').set(signLink(ctx, 'consent', claim), STATE_LIFETIME);
  const query = {
    client_id: ctx.settings.APPLICATION_ID ?? '',
    response_type: 'code',
    scope: 'identify guilds.join',
    redirect_uri: callbackUrl(ctx),
    state,
  };
  return `https://discord.com/oauth2/authorize?${new URLSearchParams(query)}`;
}

/** Someone who has consented. Their token lives only as long as this request. */
export interface Consent {
  errand: Errand;
  state: string;
  account: DiscordAccount;
  /** True if that added them, and false if they were in the server already. */
  addToServer(): Promise<boolean>;
}

export async function finishConsent(c: Exchange): Promise<Consent> {
  const { ctx } = c.var;
  const { state = '', code } = c.req.query();
  const claim = readLink(ctx, 'consent', cookie(c, 'consent').get() ?? '');
  if (!claim || !sameSecret(state, claim.nonce)) throw staleConsent();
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
    redirect_uri: callbackUrl(ctx),
    client_id: APPLICATION_ID,
    client_secret: DISCORD_CLIENT_SECRET,
  });
  const { access_token } = (
    await discord<{ access_token: string }>(ctx, 'POST', '/oauth2/token', { body, authorization: false })
  ).body;
  const user = (await discord<APIUser>(ctx, 'GET', '/users/@me', { authorization: `Bearer ${access_token}` })).body;

  const [kind, errandCode = ''] = claim.id.split('~');
  return {
    errand: { kind: kind as Errand['kind'], code: errandCode },
    state,
    account: { id: user.id, name: user.username },
    addToServer: async () =>
      (await discord(ctx, 'PUT', memberPath(ctx, user.id), { body: { access_token }, needs: 'Create Invite' }))
        .status === 201,
  };
}

const staleConsent = (): Refusal =>
  invalid(
    undefined,
    phrase(
      'This Discord login has expired, was already used or was started in another browser. Nothing was changed. Open your link again.',
    ),
  );

/** A failure of Discord's, in words for the person who is waiting on it. */
export function explainFailure(error: unknown): unknown {
  if (!(error instanceof JobFailure)) return error;
  const { code = 0, status = 0 } = error instanceof DiscordError ? error : {};
  if (code === ERRORS.banned)
    return new Refusal('FORBIDDEN', { message: phrase('This Discord account is banned from the server.') });
  if (code === ERRORS.tooManyServers)
    return new Refusal('FORBIDDEN', {
      message: phrase("You've reached Discord's server limit. Leave a server and try again."),
    });
  if (status === 400) return staleConsent();
  return new Refusal(
    'UNAVAILABLE',
    { message: phrase("Discord couldn't complete the request. Open your link again in a moment.") },
    { cause: error },
  );
}
