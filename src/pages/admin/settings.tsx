import { getSwitches, setSwitches, switchesInput } from '../../core/site-settings/manage.ts';
import { hasReferrals } from '../../settings/discord.ts';
import { span } from '../../wording/time.ts';
import { type Page, redirect } from '../page.ts';
import { Checkbox, Field } from '../ui/fields.tsx';
import { Form, Submit } from '../ui/form.tsx';
import { Card, Facts } from '../ui/parts.tsx';
import { Console } from './console.tsx';

export const settingsPage: Page = {
  path: '/admin/settings',
  async view({ ctx, t, actor }) {
    const switches = await getSwitches(ctx, actor);
    const { settings } = ctx;
    const wait = (ms: number | null) => (ms === null ? t('Never') : ms ? span(t, ms) : t('At once'));
    const yesNo = (isOn: boolean) => (isOn ? t('Yes') : t('No'));
    return (
      <Console title={t('Settings')}>
        <div class="columns wide">
          <Card title={t('Switches')}>
            <Form action="/admin/settings">
              <Checkbox
                name="invites_enabled"
                checked={switches.invites_enabled}
                label={t('Invites work')}
                hint={t('Off pauses existing links too.')}
              />
              <Checkbox
                name="open_registration"
                checked={switches.open_registration}
                label={t('Registration is open')}
                hint={t('Anyone may apply, with no invite.')}
              />
              {hasReferrals(settings) && (
                <Field
                  name="referral_hold"
                  label={t('Referral hold')}
                  value={
                    switches.referral_hold % 86_400
                      ? `${switches.referral_hold}s`
                      : `${switches.referral_hold / 86_400}d`
                  }
                  hint={t('Such as 12h or 7d.')}
                />
              )}
              <Submit>{t('Save')}</Submit>
            </Form>
          </Card>
          <Card title={t('Set when deploying')}>
            <Facts
              facts={[
                [t('Invites a member earns'), settings.MAX_INVITES],
                [t('Waits between them'), settings.INVITE_SCHEDULE.map(wait).join(', ')],
                [t('Invites expire'), wait(settings.INVITE_TTL)],
                [t('Unused ones return'), yesNo(settings.REFUND_UNUSED_INVITES)],
                [t('Staff review'), yesNo(settings.REQUIRE_APPROVALS)],
                [t('Confirmed address needed'), yesNo(settings.REQUIRE_EMAIL_VERIFICATION)],
                [t('Waitlist'), yesNo(settings.WAITLIST)],
                [t('Roles'), settings.ROLES.join(', ')],
              ]}
            />
          </Card>
        </div>
      </Console>
    );
  },
  actions: {
    async ''({ ctx, t, actor }, form) {
      const checked = {
        invites_enabled: form.has('invites_enabled'),
        open_registration: form.has('open_registration'),
      };
      await setSwitches(ctx, actor, form.parse(switchesInput, checked));
      return redirect('/admin/settings', t('Saved.'));
    },
  },
};
