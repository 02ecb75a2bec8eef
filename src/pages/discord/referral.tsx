import { nextWeekAt } from '../../core/referrals/calendar.ts';
import { openReferralLink } from '../../core/referrals/link.ts';
import { startOAuth } from '../../discord/oauth.ts';
import { HouseRules } from '../guest/join-form.tsx';
import { type Page, redirect } from '../page.ts';
import { Panel } from '../ui/panel.tsx';
import { Time } from '../ui/parts.tsx';

export const referralPage: Page = {
  path: '/r/:code',
  async view({ ctx, caller, t, param }) {
    const { inviter, code, tokens } = await openReferralLink(ctx, caller, param('code'));
    if (!tokens) {
      const lead = (
        <>
          {t('You can use it again on')} <Time at={nextWeekAt(ctx)} />.
        </>
      );
      return <Panel title={t('This link has reached its weekly limit')} lead={lead} icon="clock" tone="plain" />;
    }
    return (
      <Panel
        title={t('{name} invites you to {site}', { name: inviter.name })}
        lead={t('Discord will ask for your permission to share your username with us and add you to the server.')}
        initial={[...inviter.name][0]}
      >
        <a class="button primary" href={`/r/${code}/join`} rel="nofollow">
          {t('Join the Discord server')}
        </a>
        <HouseRules />
      </Panel>
    );
  },
};

export const referralJoinPage: Page = {
  path: '/r/:code/join',
  async view({ ctx, caller, c, param }) {
    const { code, tokens } = await openReferralLink(ctx, caller, param('code'));
    return redirect(tokens ? startOAuth(c, { kind: 'referral', code }) : `/r/${code}`);
  },
};
