import { sql } from 'drizzle-orm';
import * as z from 'zod';
import { asBoolean } from '../../db/fields.ts';
import { db, type Query } from '../../db/query.ts';
import { selectOne } from '../../db/select.ts';
import { invalid } from '../../refusal.ts';
import { SECOND } from '../../settings/duration.ts';
import { phrase } from '../../wording/translate.ts';
import type { Context } from '../context.ts';
import * as field from '../fields.ts';
import { change } from '../operations/change.ts';
import { operation } from '../operations/operation.ts';
import { read } from '../operations/read.ts';
import { rescheduleHolds } from '../referrals/check.ts';
import { SettingsUpdated } from './events.ts';
import { siteSettings } from './site-settings.sql.ts';
import { siteSetting } from './values.ts';

export const siteSettingsShape = z
  .object({
    invites_enabled: z.boolean(),
    open_registration: z.boolean(),
    referrals_enabled: z.boolean(),
    referral_hold: z.number().meta({ description: 'In seconds.' }),
  })
  .meta({ id: 'Settings' });
export type SiteSettings = z.output<typeof siteSettingsShape>;

export const siteSettingsInput = z
  .strictObject({
    invites_enabled: field.boolean,
    open_registration: field.boolean,
    referrals_enabled: field.boolean,
    referral_hold: field.duration(0),
  })
  .partial();

const selectSiteSettings = (ctx: Context): Query<SiteSettings> =>
  selectOne({
    invites_enabled: asBoolean(siteSetting(ctx, 'invites_enabled')),
    open_registration: asBoolean(siteSetting(ctx, 'open_registration')),
    referrals_enabled: asBoolean(siteSetting(ctx, 'referrals_enabled')),
    referral_hold: sql<number>`${siteSetting(ctx, 'referral_hold')} / 1000.0`,
  });

export const getSiteSettings = operation('admin', (ctx, caller) =>
  read(ctx, caller, { result: selectSiteSettings(ctx) }),
);

/** Whether invites work and registration is open. Anyone can tell that from the pages. */
export const getPublicSettings = operation('anyone', async (ctx, caller) => {
  const { invites_enabled, open_registration } = await read(ctx, caller, { result: selectSiteSettings(ctx) });
  return { invites_enabled, open_registration };
});

export const updateSiteSettings = operation(
  'admin',
  (ctx, caller, input: z.output<typeof siteSettingsInput>): Promise<SiteSettings> => {
    const rows = Object.entries(input).flatMap(([name, value]) =>
      value === undefined ? [] : [{ name, value: Number(value) }],
    );
    if (!rows.length) throw invalid(undefined, phrase('Include at least one field to update.'));
    const { referral_hold } = input;
    return change(ctx, caller, {
      events: [SettingsUpdated({ data: { ...input, referral_hold: referral_hold && referral_hold / SECOND } })],
      write: [
        db
          .insert(siteSettings)
          .values(rows)
          .onConflictDoUpdate({ target: siteSettings.name, set: { value: sql`excluded.value` } }),
        referral_hold !== undefined && rescheduleHolds(ctx),
      ],
      result: selectSiteSettings(ctx),
    });
  },
);
