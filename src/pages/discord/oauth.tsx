import { checkLinkCode, linkDiscord } from '../../core/discord-accounts/link.ts';
import { explainDiscordError, finishOAuth, type OAuthResult, startOAuth } from '../../discord/oauth.ts';
import { joinByReferral } from '../../discord/referrals/join.ts';
import { type Outcome, type Page, redirect, type Visit } from '../page.ts';
import { useScene } from '../scene.ts';
import { Panel } from '../ui/panel.tsx';

function InTheServer({ title, lead }: { title: string; lead: string }) {
  const { ctx, t } = useScene();
  return (
    <Panel title={title} lead={lead} icon="check" tone="good">
      <a class="button primary" href={`https://discord.com/channels/${ctx.settings.GUILD_ID}`}>
        {t('Open Discord')}
      </a>
    </Panel>
  );
}

export const oneClickPage: Page = {
  path: '/discord/join/:code',
  async view({ ctx, caller, c, param }) {
    await checkLinkCode(ctx, caller, param('code'));
    return redirect(startOAuth(c, { kind: 'link', code: param('code') }));
  },
};

async function joinAndLink(
  { ctx, t, caller }: Visit,
  { purpose, account, addToServer }: OAuthResult,
): Promise<Outcome> {
  await checkLinkCode(ctx, caller, purpose.code, account);
  await addToServer();
  const { status } = await linkDiscord(ctx, caller, purpose.code, account);
  const lead =
    status === 'pending'
      ? t("Say hello! We'll let you know when staff have reviewed your application.")
      : t('Your Discord account is now linked.');
  return <InTheServer title={t("You've joined the server")} lead={lead} />;
}

async function joinReferred({ ctx, t, caller }: Visit, consent: OAuthResult): Promise<Outcome> {
  const outcome = await joinByReferral(ctx, caller, consent);
  if (outcome === 'joined')
    return <InTheServer title={t("You've joined the server")} lead={t('Welcome! Say hello in the server.')} />;
  const title = outcome === 'own link' ? t('This is your own referral link') : t("You're already in the server");
  return <InTheServer title={title} lead={t("This doesn't count as a referral, and no referral token was used.")} />;
}

export const callbackPage: Page = {
  path: '/discord/callback',
  async view(visit) {
    try {
      const consent = await finishOAuth(visit.c);
      return await (consent.purpose.kind === 'link' ? joinAndLink : joinReferred)(visit, consent);
    } catch (error) {
      throw explainDiscordError(error);
    }
  },
};
