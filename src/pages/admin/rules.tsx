import { forPartOfRequest } from '../../core/engine/operations/replay.ts';
import { askToAcceptRules, findLastRequest, getRulesVersion } from '../../core/features/house-rules/manage.ts';
import { currentRulesVersion } from '../../core/features/house-rules/versions.ts';
import { SETTINGS_KILOBYTES } from '../../core/features/site-settings/shapes.ts';
import { getSiteSettings, updateSiteSettings } from '../../core/flows/settings/manage.ts';
import { phrase } from '../../wording/translate.ts';
import type { Page } from '../page.ts';
import { redirect } from '../page.ts';
import { Form, SubmitButton } from '../ui/form.tsx';
import { RelativeTime, Time } from '../ui/time.tsx';
import { ConsoleLayout } from './console-layout.tsx';
import { ResetForm, resetSetting, SettingField, saveSettings } from './setting-fields.tsx';

const PATH = '/admin/rules';

export const adminRulesPage: Page = {
  path: PATH,
  section: { label: phrase('House rules'), group: 'site', allow: getSiteSettings.allow },
  upload: { maxKilobytes: SETTINGS_KILOBYTES, allow: updateSiteSettings.allow },
  async view({ ctx, t, caller }) {
    const [settings, asked] = await Promise.all([getSiteSettings(ctx, caller), findLastRequest(ctx, caller)]);
    return (
      <ConsoleLayout
        title={t('House rules')}
        subtitle={t('Applicants see these when they register, and members when they invite someone.')}
      >
        <section class="card">
          <Form action={PATH}>
            <SettingField
              settings={settings}
              name="house_rules"
              optional
              rows={12}
              label={t('Rules')}
              hint={t('Plain text.')}
            />
            <SettingField
              settings={settings}
              name="require_rules_acceptance"
              label={t('New members must accept the rules')}
              hint={t("Each member's page shows which version they accepted, and when.")}
            />
            <div class="row">
              <SubmitButton>{t('Save')}</SubmitButton>
              <button type="submit" name="ask_again" value="on">
                {t('Save and ask everyone to accept')}
              </button>
            </div>
            <p class="muted small">
              {t('Members who are asked must accept the rules at their next login. Nobody is logged out.')}{' '}
              {asked?.asked_at && (
                <>
                  {t('Last asked')} <RelativeTime at={asked.asked_at} /> ·{' '}
                  <a href={`${PATH}/${asked.version}`}>
                    {asked.version === currentRulesVersion(ctx) ? t('Current version') : t('Earlier version')}
                  </a>
                </>
              )}
            </p>
          </Form>
        </section>
        <ResetForm action={`${PATH}/reset`} />
      </ConsoleLayout>
    );
  },
  actions: {
    async ''(request, form) {
      await saveSettings(request, form, ['house_rules', 'require_rules_acceptance']);
      if (!form.isChecked('ask_again')) return redirect(PATH, request.t('Saved.'));
      await askToAcceptRules(forPartOfRequest(request.ctx, 'ask'), request.caller);
      return redirect(PATH, request.t('Saved. Members will be asked at their next login.'));
    },
    '/reset': resetSetting(PATH),
  },
};

export const rulesVersionPage: Page = {
  path: `${PATH}/:version{[0-9a-f]+}`,
  async view({ ctx, t, caller, param }) {
    const { version, text, created_at } = await getRulesVersion(ctx, caller, param('version'));
    return (
      <ConsoleLayout
        title={t('House rules')}
        subtitle={
          <>
            {t('Version {version}', { version })} · <Time at={created_at} />
          </>
        }
      >
        <section class="card">
          <p class="prose wrap">{text}</p>
        </section>
      </ConsoleLayout>
    );
  },
};
