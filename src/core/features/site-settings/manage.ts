import { getTableColumns, sql } from 'drizzle-orm';
import { asBoolean } from '../../../db/fields.ts';
import type { Statement } from '../../../db/query.ts';
import { combine, type Query } from '../../../db/query.ts';
import { selectAll, selectOne, selectValue } from '../../../db/select.ts';
import { invalid } from '../../../refusal.ts';
import { SECOND } from '../../../settings/duration.ts';
import { applyOverrides } from '../../../settings/live.ts';
import { phrase } from '../../../wording/translate.ts';
import type { Context } from '../../engine/context.ts';
import type { EventData } from '../../engine/event.ts';
import { change } from '../../engine/operations/change.ts';
import { operation } from '../../engine/operations/operation.ts';
import { read, readBeforeChange } from '../../engine/operations/read.ts';
import { settingOverrides, siteSettings } from '../../engine/settings/settings.sql.ts';
import { overridesField, SETTINGS_VERSION } from '../../engine/settings/store.ts';
import { SWITCHES, siteSetting, storeInternalValue } from '../../engine/settings/values.ts';
import { rescheduleSteps } from '../allowance/announce.ts';
import { rulesVersion, storeRulesVersion } from '../house-rules/versions.ts';
import { rescheduleHolds } from '../referrals/check.ts';
import { SettingsUpdated } from './events.ts';
import { isUploadUrl, logoChange } from './logo.ts';
import type { SettingsInput, SiteSettings } from './shapes.ts';
import { OVERRIDABLE, toSettingValues } from './shapes.ts';

const SWITCH_NAMES = Object.keys(SWITCHES) as (keyof typeof SWITCHES)[];
const OVERRIDABLE_NAMES = Object.keys(OVERRIDABLE) as (keyof typeof OVERRIDABLE)[];

/** It also gives this isolate the overrides that it has read. */
function selectSiteSettings({ liveSettings }: Context): Query<SiteSettings> {
  const seenVersion = liveSettings.overrides.version;
  return combine({
    overrides: selectValue(overridesField),
    switches: selectAll(getTableColumns(siteSettings), { from: siteSettings }),
  }).map(({ overrides, switches }) => {
    applyOverrides(liveSettings, seenVersion, overrides);
    const switched = SWITCH_NAMES.flatMap((name) => {
      const value = switches.find((row) => row.name === name)?.value;
      return value === undefined ? [] : [[name, name === 'referral_hold' ? value / SECOND : !!value] as const];
    });
    return {
      ...toSettingValues({ ...liveSettings.deployed, ...overrides.values }),
      ...Object.fromEntries(switched),
      overridden: [
        ...switched.map(([name]) => name),
        ...OVERRIDABLE_NAMES.filter((name) => OVERRIDABLE[name] in overrides.values),
      ],
    };
  });
}

export const getSiteSettings = operation('admin', (ctx, caller) =>
  read(ctx, caller, { result: selectSiteSettings(ctx) }),
);

/** Whether invites work and registration is open. Anyone can tell that from the pages. */
export const getPublicSettings = operation('anyone', (ctx, caller) =>
  read(ctx, caller, {
    result: selectOne({
      invites_enabled: asBoolean(siteSetting(ctx, 'invites_enabled')),
      open_registration: asBoolean(siteSetting(ctx, 'open_registration')),
    }),
  }),
);

/** Sets one row of either table, or deletes it for null. */
function store(
  table: typeof siteSettings | typeof settingOverrides,
  name: string,
  value: number | string | null,
): Statement {
  return value === null
    ? sql`delete from ${table} where name = ${name}`
    : sql`insert or replace into ${table} (name, value) values (${name}, ${value})`;
}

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
    const switches = SWITCH_NAMES.filter((name) => input[name] !== undefined);
    const overrides = OVERRIDABLE_NAMES.filter((name) => input[name] !== undefined);
    const schedule = input.invite_schedule === null ? ctx.liveSettings.deployed.INVITE_SCHEDULE : input.invite_schedule;

    return change(ctx, caller, {
      events: [SettingsUpdated({ data: auditData(input) })],
      write: [
        switches.map((name) => store(siteSettings, name, input[name] === null ? null : Number(input[name]))),
        overrides.map((name) =>
          store(settingOverrides, OVERRIDABLE[name], input[name] === null ? null : JSON.stringify(input[name])),
        ),
        // It is random, so that no isolate can mistake a restored backup's later versions for its own.
        overrides.length > 0 && storeInternalValue(SETTINGS_VERSION, Buffer.from(ctx.random(6)).readUIntBE(0, 6)),
        logo?.write,
        !!input.house_rules && storeRulesVersion(ctx, input.house_rules),
        input.referral_hold !== undefined && rescheduleHolds(ctx),
        // A change shows only against a stored schedule, and none is stored until the cron trigger has run.
        schedule && [rescheduleSteps(ctx, ctx.settings.INVITE_SCHEDULE), rescheduleSteps(ctx, schedule)],
      ],
      result: selectSiteSettings(ctx).map((settings) => {
        if (schedule) ctx.wakeScheduler();
        return settings;
      }),
    });
  },
);
