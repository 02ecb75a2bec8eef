import { LOGO_TYPES, MAX_LOGO_KILOBYTES } from '../../core/features/site-settings/logo.ts';
import type { SiteSettings } from '../../core/features/site-settings/shapes.ts';
import { getSiteSettings, updateSiteSettings } from '../../core/flows/settings/manage.ts';
import { invalid, isRefusal } from '../../refusal.ts';
import { hasReferrals } from '../../settings/discord.ts';
import { formatDuration } from '../../wording/time.ts';
import { phrase } from '../../wording/translate.ts';
import type { Page } from '../page.ts';
import { redirect, type SubmittedForm } from '../page.ts';
import { usePage } from '../page-context.ts';
import { Card } from '../ui/card.tsx';
import { DescriptionList } from '../ui/description-list.tsx';
import { Field, NO_AUTOCORRECT } from '../ui/fields.tsx';
import { Form, SubmitButton } from '../ui/form.tsx';
import { ConsoleLayout } from './console-layout.tsx';
import { OverrideNote, ResetForm, resetSetting, SettingField, saveSettings } from './setting-fields.tsx';

const PATH = '/admin/settings';

function AppearanceCard({ settings }: { settings: SiteSettings }) {
  const { ctx, t } = usePage();
  const { LOGO_URL } = ctx.settings;
  return (
    <Card title={t('Appearance')}>
      <Form action={`${PATH}/appearance`} multipart>
        <SettingField settings={settings} name="site_name" label={t('Site name')} maxlength={80} />
        <SettingField settings={settings} name="accent_color" label={t('Accent colour')} type="color" />
        <div class="stack gap-small">
          <Field
            name="logo"
            type="file"
            optional
            accept={LOGO_TYPES.join()}
            label={t('Logo')}
            hint={t('A PNG, JPEG, GIF or WebP image of up to {kilobytes} KB.', { kilobytes: MAX_LOGO_KILOBYTES })}
          />
          {LOGO_URL && <img class="logo-preview" src={LOGO_URL} alt={t('The current logo')} />}
          <OverrideNote settings={settings} name="logo_url" />
        </div>
        <Field name="logo_url" type="url" optional label={t("Or a new logo's URL")} {...NO_AUTOCORRECT} />
        <SubmitButton>{t('Save appearance')}</SubmitButton>
      </Form>
    </Card>
  );
}

function GeneralCard({ settings }: { settings: SiteSettings }) {
  const { ctx, t } = usePage();
  return (
    <Card title={t('General')}>
      <Form action={PATH}>
        <SettingField
          settings={settings}
          name="invites_enabled"
          label={t('Enable invites')}
          hint={t('Turning this off also pauses existing invite links.')}
        />
        <SettingField
          settings={settings}
          name="open_registration"
          label={t('Registration is open')}
          hint={t('Anyone can apply without an invite.')}
        />
        {hasReferrals(ctx.settings) && (
          <>
            <SettingField
              settings={settings}
              name="referrals_enabled"
              label={t('Enable referral links')}
              hint={t(
                'Turn this off to pause or end a campaign. Open referrals still finish, and the leaderboard stays.',
              )}
            />
            <SettingField
              settings={settings}
              name="referral_hold"
              label={t('Referral hold period')}
              hint={t('For example, 12h or 7d.')}
            />
          </>
        )}
        <SubmitButton>{t('Save')}</SubmitButton>
      </Form>
    </Card>
  );
}

function PolicyCard({ settings }: { settings: SiteSettings }) {
  const { ctx, t } = usePage();
  return (
    <Card title={t('Invite policy')}>
      <Form action={`${PATH}/policy`}>
        <SettingField
          settings={settings}
          name="max_invites"
          type="number"
          min={0}
          max={1000}
          label={t('Invites earned per member')}
          hint={t('This and the schedule apply to current members too.')}
        />
        <SettingField
          settings={settings}
          name="invite_schedule"
          label={t('Time between invites')}
          hint={t('The last wait repeats, so 2w,1w gives one after two weeks and then one a week.')}
        />
        <SettingField
          settings={settings}
          name="require_approvals"
          label={t('Staff review')}
          hint={t('Without it, new applicants are approved automatically and get no questions.')}
        />
        <SettingField
          settings={settings}
          name="waitlist"
          label={t('Waitlist')}
          hint={t('People without an invite can ask for one.')}
        />
        {ctx.settings.DISCORD_TOKEN && (
          <SettingField
            settings={settings}
            name="min_account_age"
            label={t('Minimum age of a Discord account')}
            hint={t("A newer account is flagged on its application, and can't join by a referral.")}
          />
        )}
        <SubmitButton>{t('Save policy')}</SubmitButton>
      </Form>
    </Card>
  );
}

function DeployedCard() {
  const {
    ctx: { settings },
    t,
  } = usePage();
  const yesNo = (isOn: boolean) => (isOn ? t('Yes') : t('No'));
  return (
    <Card title={t('Deployment settings')}>
      <p class="muted small">{t('Changing these takes a deploy.')}</p>
      <DescriptionList
        items={[
          [t('Invite expiry'), settings.INVITE_TTL === null ? t('Never') : formatDuration(t, settings.INVITE_TTL)],
          [t('Refund unused invites'), yesNo(settings.REFUND_UNUSED_INVITES)],
          [t('Email confirmation required'), yesNo(settings.REQUIRE_EMAIL_VERIFICATION)],
          [t('Roles'), settings.ROLES.join(', ')],
        ]}
      />
    </Card>
  );
}

/** The API takes an upload as a data: URL. */
async function logoFrom(form: SubmittedForm): Promise<{ logo_url?: string }> {
  const file = form.data.get('logo');
  if (file && typeof file !== 'string' && (file.size || file.name))
    return { logo_url: `data:;base64,${Buffer.from(await file.arrayBuffer()).toString('base64')}` };
  return form.values.logo_url ? { logo_url: form.values.logo_url } : {};
}

export const settingsPage: Page = {
  path: PATH,
  section: { label: phrase('Settings'), group: 'site', allow: getSiteSettings.allow },
  // A logo that is too large gets its own error, and the form keeps its other fields.
  upload: { maxKilobytes: 8192, allow: updateSiteSettings.allow },
  async view({ ctx, t, caller }) {
    const settings = await getSiteSettings(ctx, caller);
    return (
      <ConsoleLayout title={t('Settings')} subtitle={t('A change applies at once, and stays through later deploys.')}>
        <div class="columns wide">
          <div class="stack">
            <GeneralCard settings={settings} />
            <PolicyCard settings={settings} />
          </div>
          <div class="stack">
            <AppearanceCard settings={settings} />
            <DeployedCard />
          </div>
        </div>
        <ResetForm action={`${PATH}/reset`} />
      </ConsoleLayout>
    );
  },
  actions: {
    async ''(request, form) {
      const referrals = hasReferrals(request.ctx.settings) ? (['referrals_enabled'] as const) : [];
      await saveSettings(request, form, ['invites_enabled', 'open_registration', 'referral_hold', ...referrals]);
      return redirect(PATH, request.t('Saved.'));
    },
    async '/policy'(request, form) {
      await saveSettings(request, form, [
        'max_invites',
        'invite_schedule',
        'require_approvals',
        'waitlist',
        'min_account_age',
      ]);
      return redirect(PATH, request.t('Saved.'));
    },
    async '/appearance'(request, form) {
      const logo = await logoFrom(form);
      await saveSettings(request, form, ['site_name', 'accent_color'], logo).catch((error) => {
        const isAboutFile =
          logo.logo_url?.startsWith('data:;') &&
          isRefusal(error, 'VALIDATION_FAILED') &&
          error.options.errors?.[0]?.field === 'logo_url';
        throw isAboutFile ? invalid('logo', error.message, error.options.values) : error;
      });
      return redirect(PATH, request.t('Saved.'));
    },
    '/reset': resetSetting(PATH),
  },
};
