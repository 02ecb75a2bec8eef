import { checkLinkCode, linkDiscord } from '../../core/features/discord-accounts/link.ts';
import { logInWithDiscord } from '../../core/features/sessions/discord-login.ts';
import { explainDiscordError, finishOAuth, type OAuthResult, startOAuth } from '../../discord/oauth.ts';
import { joinByReferral } from '../../discord/referrals/join.ts';
import { cookie } from '../../http/cookies.ts';
import { MINUTE } from '../../settings/duration.ts';
import { type Page, type PageRequest, type PageResult, redirect } from '../page.ts';
import { usePage } from '../page-context.ts';
import { continueLogin } from '../public/finish-login.tsx';
import { CardPage } from '../ui/card-page.tsx';

function JoinedServer({ title, subtitle }: { title: string; subtitle: string }) {
  const { ctx, t } = usePage();
  return (
    <CardPage title={title} subtitle={subtitle} icon="check" tone="good">
      <a class="button primary" href={`https://discord.com/channels/${ctx.settings.GUILD_ID}`}>
        {t('Open Discord')}
      </a>
    </CardPage>
  );
}

export const discordJoinPage: Page = {
  path: '/discord/join/:code',
  async view({ ctx, caller, c, param }) {
    await checkLinkCode(ctx, caller, param('code'));
    return redirect(startOAuth(c, { kind: 'link', code: param('code') }));
  },
};

async function joinAndLink(
  { ctx, t, caller }: PageRequest,
  { purpose, account, addToServer }: OAuthResult,
): Promise<PageResult> {
  await checkLinkCode(ctx, caller, purpose.code, account);
  await addToServer();
  const { status } = await linkDiscord(ctx, caller, purpose.code, account);
  const subtitle =
    status === 'pending'
      ? t("Say hello! We'll let you know when staff have reviewed your application.")
      : t('Your Discord account is now linked.');
  return <JoinedServer title={t("You've joined the server")} subtitle={subtitle} />;
}

async function joinWithReferral({ ctx, t, caller }: PageRequest, consent: OAuthResult): Promise<PageResult> {
  const outcome = await joinByReferral(ctx, caller, consent);
  if (outcome === 'joined')
    return <JoinedServer title={t("You've joined the server")} subtitle={t('Welcome! Say hello in the server.')} />;
  if (outcome === 'rejoined')
    return (
      <JoinedServer
        title={t('Welcome back')}
        subtitle={t("You've been in the server before, so this doesn't count as a referral.")}
      />
    );
  const title = outcome === 'own link' ? t('This is your own referral link') : t("You're already in the server");
  return (
    <JoinedServer title={title} subtitle={t("This doesn't count as a referral, and no referral token was used.")} />
  );
}

/** Where to go after logging in. It waits here while the visitor is at Discord. */
const nextCookie = ({ c }: PageRequest) => cookie(c, 'next');

export const discordLoginPage: Page = {
  path: '/login/discord',
  async view(request) {
    nextCookie(request).set(request.query.next ?? '', 15 * MINUTE);
    return redirect(startOAuth(request.c, { kind: 'login', code: '' }));
  },
};

const finishDiscordLogin = (request: PageRequest, { account }: OAuthResult): Promise<PageResult> =>
  continueLogin(request, logInWithDiscord(request.ctx, request.caller, account.id), nextCookie(request).get());

const AFTER_CONSENT = { link: joinAndLink, referral: joinWithReferral, login: finishDiscordLogin };

export const discordCallbackPage: Page = {
  path: '/discord/callback',
  async view(request) {
    try {
      const consent = await finishOAuth(request.c);
      return await AFTER_CONSENT[consent.purpose.kind](request, consent);
    } catch (error) {
      throw explainDiscordError(error);
    }
  },
};
