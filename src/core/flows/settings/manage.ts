import type { Query } from '../../../db/query.ts';
import { selectValue } from '../../../db/select.ts';
import { invalid } from '../../../refusal.ts';
import { SECOND } from '../../../settings/duration.ts';
import { phrase } from '../../../wording/translate.ts';
import type { Context } from '../../engine/context.ts';
import type { EventData } from '../../engine/event.ts';
import { change } from '../../engine/operations/change.ts';
import { operation } from '../../engine/operations/operation.ts';
import { checkSettingsAreCurrent, read, readBeforeChange } from '../../engine/operations/read.ts';
import { storedSettingsField, storeOverrides } from '../../engine/settings/store.ts';
import { rescheduleSteps } from '../../features/allowance/announce.ts';
import { rulesVersion, storeRulesVersion } from '../../features/house-rules/versions.ts';
import { rescheduleHolds } from '../../features/referrals/check.ts';
import { SettingsUpdated } from '../../features/site-settings/events.ts';
import { isUploadUrl, logoChange } from '../../features/site-settings/logo.ts';
import type { SettingsInput, SiteSettings } from '../../features/site-settings/shapes.ts';
import { OVERRIDABLE, toSettingValues } from '../../features/site-settings/shapes.ts';

const OVERRIDABLE_NAMES = Object.keys(OVERRIDABLE) as (keyof typeof OVERRIDABLE)[];

const selectSiteSettings = ({ liveSettings }: Context): Query<SiteSettings> =>
  selectValue(storedSettingsField())
    .map((stored) => stored?.overrides ?? {})
    .map((overrides) => ({
      ...toSettingValues({ ...liveSettings.deployed, ...overrides }),
      overridden: OVERRIDABLE_NAMES.filter((name) => OVERRIDABLE[name] in overrides),
    }));

export const getSiteSettings = operation('admin', (ctx, caller) =>
  read(ctx, caller, { result: selectSiteSettings(ctx) }),
);

/** Whether invites work and registration is open. Anyone can tell that from the pages. */
export const getPublicSettings = operation('anyone', async (ctx, caller) => {
  await checkSettingsAreCurrent(ctx, caller);
  return { invites_enabled: ctx.settings.INVITES_ENABLED, open_registration: ctx.settings.OPEN_REGISTRATION };
});

/** What the audit log keeps: the new values, with durations in seconds, and the names that went back to the deployed ones. */
function auditData(input: SettingsInput): EventData {
  const { house_rules, questions, invite_schedule, referral_hold, min_account_age, ...plain } = input;
  const toSeconds = (duration?: number | null) => duration && duration / SECOND;
  const values = {
    ...plain,
    house_rules: house_rules && rulesVersion(house_rules),
    questions: questions?.map(({ label }) => label),
    invite_schedule: invite_schedule?.map(toSeconds).join(),
    referral_hold: toSeconds(referral_hold),
    min_account_age: toSeconds(min_account_age),
  };
  const reset = Object.entries(input).flatMap(([name, value]) => (value === null ? name : []));
  return {
    ...Object.fromEntries(Object.entries(values).filter(([, value]) => value != null)),
    reset: reset.length ? reset : undefined,
  };
}

export const updateSiteSettings = operation(
  'admin',
  async (ctx, caller, given: SettingsInput): Promise<SiteSettings> => {
    if (Object.values(given).every((value) => value === undefined))
      throw invalid(undefined, phrase('Include at least one field to update.'));
    // Only the current settings can say whether this is still the logo's URL.
    if (isUploadUrl(ctx.settings, given.logo_url)) await readBeforeChange(ctx, caller, {});
    const logo = given.logo_url === undefined ? undefined : logoChange(ctx, given.logo_url);
    const input = { ...given, ...(logo && { logo_url: logo.url }) };
    const names = OVERRIDABLE_NAMES.filter((name) => input[name] !== undefined);
    const { deployed } = ctx.liveSettings;
    const schedule = input.invite_schedule === null ? deployed.INVITE_SCHEDULE : input.invite_schedule;
    const hold = input.referral_hold === null ? deployed.REFERRAL_HOLD : input.referral_hold;

    return change(ctx, caller, {
      events: [SettingsUpdated({ data: auditData(input) })],
      write: [
        storeOverrides(
          ctx,
          names.map((name) => [OVERRIDABLE[name], input[name]]),
        ),
        logo?.write,
        !!input.house_rules && storeRulesVersion(ctx, input.house_rules),
        hold !== undefined && rescheduleHolds({ settings: { ...ctx.settings, REFERRAL_HOLD: hold } }),
        // A change shows only against a stored schedule, and none is stored until the cron trigger has run.
        schedule && [rescheduleSteps(ctx, ctx.settings.INVITE_SCHEDULE), rescheduleSteps(ctx, schedule)],
      ],
      result: selectSiteSettings(ctx).map((settings) => {
        if (schedule) ctx.wakeScheduler();
        return settings;
      }),
      rereadsSettings: true,
    });
  },
);
