import { getSiteSettings, siteSettingsInput, updateSiteSettings } from '../../core/site-settings/manage.ts';
import { hasReferrals } from '../../settings/discord.ts';
import { formatDuration } from '../../wording/time.ts';
import { phrase } from '../../wording/translate.ts';
import { type Page, redirect } from '../page.ts';
import { Card } from '../ui/card.tsx';
import { DescriptionList } from '../ui/description-list.tsx';
import { Checkbox, Field } from '../ui/fields.tsx';
import { Form, SubmitButton } from '../ui/form.tsx';
import { ConsoleLayout } from './console-layout.tsx';

export const settingsPage: Page = {
  path: '/admin/settings',
  section: { label: phrase('Settings'), allow: getSiteSettings.allow },
  async view({ ctx, t, caller }) {
    const siteSettings = await getSiteSettings(ctx, caller);
    const { settings } = ctx;
    const describeWait = (ms: number | null) =>
      ms === null ? t('Never') : ms ? formatDuration(t, ms) : t('Immediately');
    const yesNo = (isOn: boolean) => (isOn ? t('Yes') : t('No'));
    return (
      <ConsoleLayout title={t('Settings')}>
        <div class="columns wide">
          <Card title={t('General')}>
            <Form action="/admin/settings">
              <Checkbox
                name="invites_enabled"
                checked={siteSettings.invites_enabled}
                label={t('Enable invites')}
                hint={t('Turning this off also pauses existing invite links.')}
              />
              <Checkbox
                name="open_registration"
                checked={siteSettings.open_registration}
                label={t('Registration is open')}
                hint={t('Anyone can apply without an invite.')}
              />
              {hasReferrals(settings) && (
                <Checkbox
                  name="referrals_enabled"
                  checked={siteSettings.referrals_enabled}
                  label={t('Enable referral links')}
                  hint={t(
                    'Turn this off to pause or end a campaign. Open referrals still finish, and the leaderboard stays.',
                  )}
                />
              )}
              {hasReferrals(settings) && (
                <Field
                  name="referral_hold"
                  label={t('Referral hold period')}
                  value={
                    siteSettings.referral_hold % 86_400
                      ? `${siteSettings.referral_hold}s`
                      : `${siteSettings.referral_hold / 86_400}d`
                  }
                  hint={t('For example, 12h or 7d.')}
                />
              )}
              <SubmitButton>{t('Save')}</SubmitButton>
            </Form>
          </Card>
          <Card title={t('Deployment settings')}>
            <DescriptionList
              items={[
                [t('Invites earned per member'), settings.MAX_INVITES],
                [t('Time between invites'), settings.INVITE_SCHEDULE.map(describeWait).join(', ')],
                [t('Invite expiry'), describeWait(settings.INVITE_TTL)],
                [t('Refund unused invites'), yesNo(settings.REFUND_UNUSED_INVITES)],
                [t('Staff review'), yesNo(settings.REQUIRE_APPROVALS)],
                [t('Email confirmation required'), yesNo(settings.REQUIRE_EMAIL_VERIFICATION)],
                [t('Waitlist'), yesNo(settings.WAITLIST)],
                [t('Roles'), settings.ROLES.join(', ')],
              ]}
            />
          </Card>
        </div>
      </ConsoleLayout>
    );
  },
  actions: {
    async ''({ ctx, t, caller }, form) {
      const converted = {
        invites_enabled: form.isChecked('invites_enabled'),
        open_registration: form.isChecked('open_registration'),
        referrals_enabled: hasReferrals(ctx.settings) ? form.isChecked('referrals_enabled') : undefined,
        referral_hold: form.duration('referral_hold'),
      };
      await updateSiteSettings(ctx, caller, form.parse(siteSettingsInput, converted));
      return redirect('/admin/settings', t('Saved.'));
    },
  },
};
