// The one store of the settings that admins have changed.

import type { SQL } from 'drizzle-orm';
import { eq, sql } from 'drizzle-orm';
import type { DecodedField } from '../../../db/fields.ts';
import type { Statement, Statements } from '../../../db/query.ts';
import { db } from '../../../db/query.ts';
import type { StoredSettings } from '../../../settings/live.ts';
import type { SettingName, Settings } from '../../../settings/schema.ts';
import type { Context } from '../context.ts';
import { internalValues, settingOverrides } from './settings.sql.ts';

const VERSION = 'settings_version';

/** Earlier releases kept these in `switches`, as numbers and with no version. Such a row counts until it is set again. */
const OLD_ROWS = ['invites_enabled', 'open_registration', 'referrals_enabled', 'referral_hold'];

/** The version and any such rows, as a JSON object. */
export const storedVersion: SQL = sql.raw(
  `(select json_group_object(name, value) from switches where name in ('${[VERSION, ...OLD_ROWS].join("', '")}'))`,
);

function overridesInOldRows(version: string): Partial<Settings> {
  const rows = Object.entries<number>(JSON.parse(version)).filter(([name]) => name !== VERSION);
  return Object.fromEntries(
    rows.map(([name, value]) => [name.toUpperCase(), name === 'referral_hold' ? value : !!value]),
  );
}

/** The stored settings. They are null while they have the known version. */
export const storedSettingsField = (knownVersion = ''): DecodedField<StoredSettings | null> => ({
  getSQL:
    () => sql`(select json_array('' || version, json((select json_group_object(name, json(value)) from setting_overrides)))
    from (select ${storedVersion} as version) where version != ${knownVersion})`,
  decode(value) {
    const [version, overrides] = typeof value === 'string' ? JSON.parse(value) : value;
    return { version, overrides: { ...overrides, ...overridesInOldRows(version) } };
  },
});

/** Stores a value of Guestlist's own. Written rows are billed, so it writes only when the value differs. */
export const storeInternalValue = (name: string, value: number): Statement =>
  sql`insert into switches (name, value) values (${name}, ${value})
    on conflict do update set value = excluded.value where value != excluded.value`;

/** Null returns a setting to its deployed value. */
export const storeOverrides = (ctx: Context, values: [SettingName, unknown][]): Statements => [
  values.map(([name, value]) => [
    value === null
      ? db.delete(settingOverrides).where(eq(settingOverrides.name, name))
      : sql`insert or replace into setting_overrides (name, value) values (${name}, ${JSON.stringify(value)})`,
    OLD_ROWS.includes(name.toLowerCase()) &&
      db.delete(internalValues).where(eq(internalValues.name, name.toLowerCase())),
  ]),
  // It is random, so that no isolate can mistake a restored backup's later versions for its own.
  storeInternalValue(VERSION, Buffer.from(ctx.random(6)).readUIntBE(0, 6)),
];
