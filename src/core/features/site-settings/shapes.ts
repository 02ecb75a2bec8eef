// The settings that admins can change while the site runs, as the API names them.

import * as z from 'zod';
import { SECOND } from '../../../settings/duration.ts';
import { questionShape, questionsInput } from '../../../settings/questions.ts';
import type { SettingName, Settings } from '../../../settings/schema.ts';
import { phrase } from '../../../wording/translate.ts';
import * as field from '../../engine/fields.ts';
import { absoluteLogoUrl } from './logo.ts';

/** Each one, and the deployed setting that it overrides. */
export const OVERRIDABLE = {
  invites_enabled: 'INVITES_ENABLED',
  open_registration: 'OPEN_REGISTRATION',
  referrals_enabled: 'REFERRALS_ENABLED',
  referral_hold: 'REFERRAL_HOLD',
  site_name: 'SITE_NAME',
  logo_url: 'LOGO_URL',
  accent_color: 'ACCENT_COLOR',
  house_rules: 'HOUSE_RULES',
  require_rules_acceptance: 'REQUIRE_RULES_ACCEPTANCE',
  questions: 'APPLICATION_QUESTIONS',
  max_invites: 'MAX_INVITES',
  invite_schedule: 'INVITE_SCHEDULE',
  require_approvals: 'REQUIRE_APPROVALS',
  waitlist: 'WAITLIST',
  min_account_age: 'MIN_ACCOUNT_AGE',
} as const satisfies Record<string, SettingName>;

const valuesShape = z.object({
  invites_enabled: z.boolean(),
  open_registration: z.boolean(),
  referrals_enabled: z.boolean(),
  referral_hold: z.number().meta({ description: 'In seconds.' }),
  site_name: z.string(),
  logo_url: z.string().nullable(),
  accent_color: z.string(),
  house_rules: z.string().nullable(),
  require_rules_acceptance: z.boolean(),
  questions: z.array(questionShape),
  max_invites: z.number(),
  invite_schedule: z.array(z.number()).meta({ description: 'The wait for each invite, in seconds.' }),
  require_approvals: z.boolean(),
  waitlist: z.boolean().meta({ description: 'The setting WAITLIST.' }),
  min_account_age: z.number().meta({ description: 'In seconds.' }),
});
export type SettingValues = z.output<typeof valuesShape>;
export type ConsoleSetting = keyof SettingValues;

export const siteSettingsShape = valuesShape
  .extend({ overridden: z.array(valuesShape.keyof()).meta({ description: 'Those that an admin has set.' }) })
  .meta({ id: 'Settings' });
export type SiteSettings = z.output<typeof siteSettingsShape>;

export const toSettingValues = (settings: Settings): SettingValues => ({
  invites_enabled: settings.INVITES_ENABLED,
  open_registration: settings.OPEN_REGISTRATION,
  referrals_enabled: settings.REFERRALS_ENABLED,
  referral_hold: settings.REFERRAL_HOLD / SECOND,
  site_name: settings.SITE_NAME,
  logo_url: absoluteLogoUrl(settings),
  accent_color: settings.ACCENT_COLOR,
  house_rules: settings.HOUSE_RULES || null,
  require_rules_acceptance: settings.REQUIRE_RULES_ACCEPTANCE,
  questions: settings.APPLICATION_QUESTIONS,
  max_invites: settings.MAX_INVITES,
  invite_schedule: settings.INVITE_SCHEDULE.map((wait) => wait / SECOND),
  require_approvals: settings.REQUIRE_APPROVALS,
  waitlist: settings.WAITLIST,
  min_account_age: settings.MIN_ACCOUNT_AGE / SECOND,
});

const NAME = phrase('Use one line of 1 to 80 characters.');
const COLOR = phrase('Use a colour such as #4f46e5.');
const MAX_INVITES = phrase('Use a whole number from 0 to 1,000.');
const SCHEDULE = phrase('Use 1 to 20 durations with commas between them, such as 2w,1w.');

/** Its origin goes into the Content-Security-Policy header, so the host may hold nothing but a name and a port. */
const logoUrl = field
  .storableText()
  .trim()
  .regex(/^$|^data:|^https?:\/\/[\w.:-]+\/[!-~]{0,2000}$/, phrase('Use the full URL of an image.'))
  .refine((url) => !url.startsWith('http') || URL.canParse(url), phrase('Use the full URL of an image.'));

const inviteSchedule = z
  .union([z.string().transform((text) => text.split(',')), z.array(z.union([z.number(), z.string()]))], SCHEDULE)
  .pipe(z.array(field.duration(0)).min(1, SCHEDULE).max(20, SCHEDULE));

const INPUTS = {
  invites_enabled: field.boolean,
  open_registration: field.boolean,
  referrals_enabled: field.boolean,
  referral_hold: field.duration(0),
  site_name: field.visibleLine().min(1, NAME).max(80, NAME),
  logo_url: logoUrl.meta({ description: 'An https URL, a base64 data: URL to upload, or "" for no logo.' }),
  accent_color: z
    .string(COLOR)
    .trim()
    .regex(/^#[\da-f]{6}$/i, COLOR)
    .toLowerCase(),
  house_rules: field.paragraphs().max(10_000, phrase('Use at most 10,000 characters.')),
  require_rules_acceptance: field.boolean,
  questions: questionsInput,
  max_invites: z.int(MAX_INVITES).min(0, MAX_INVITES).max(1000, MAX_INVITES),
  invite_schedule: inviteSchedule,
  require_approvals: field.boolean,
  waitlist: field.boolean.meta({ description: 'The setting WAITLIST.' }),
  min_account_age: field.duration(0),
};

type Nullish<Inputs extends Record<string, z.ZodType>> = {
  [Name in keyof Inputs]: z.ZodOptional<z.ZodNullable<Inputs[Name]>>;
};

/** Null returns a setting to its deployed value. */
export const siteSettingsInput = z.strictObject(
  Object.fromEntries(
    Object.entries(INPUTS).map(([name, schema]) => [name, schema.nullish().meta({ description: schema.description })]),
  ) as Nullish<typeof INPUTS>,
);
export type SettingsInput = z.output<typeof siteSettingsInput>;

/** It has room for an uploaded logo. */
export const SETTINGS_KILOBYTES = 512;
