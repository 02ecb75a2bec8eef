import { nextWeekAt } from '../../core/features/referrals/calendar.ts';
import { openReferralLink } from '../../core/features/referrals/link.ts';
import { startOAuth } from '../../discord/oauth.ts';
import { type Page, redirect } from '../page.ts';
import { CardPage } from '../ui/card-page.tsx';
import { HouseRules } from '../ui/house-rules.tsx';
import { Time } from '../ui/time.tsx';

export const referralPage: Page = {
  path: '/r/:code',
  async view({ ctx, caller, t, param }) {
    const { inviter, code, tokens } = await openReferralLink(ctx, caller, param('code'));
    if (!tokens) {
      const subtitle = (
        <>
          {t('You can use it again on')} <Time at={nextWeekAt(ctx)} />.
        </>
      );
      return (
        <CardPage title={t('This link has reached its weekly limit')} subtitle={subtitle} icon="clock" tone="plain" />
      );
    }
    return (
      <CardPage
        title={t('{name} invites you to {site}', { name: inviter.name })}
        subtitle={t('Discord will ask for your permission to share your username with us and add you to the server.')}
        avatarName={[...inviter.name][0]}
      >
        <a class="button primary" href={`/r/${code}/join`} rel="nofollow">
          {t('Join the Discord server')}
        </a>
        <HouseRules />
      </CardPage>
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
