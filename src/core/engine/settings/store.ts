// How an isolate finds out that an admin has changed the settings.

import type { SQL } from 'drizzle-orm';
import { sql } from 'drizzle-orm';
import { asJson } from '../../../db/fields.ts';
import type { Query } from '../../../db/query.ts';
import { selectValue } from '../../../db/select.ts';
import { Refusal } from '../../../refusal.ts';
import type { StoredOverrides } from '../../../settings/live.ts';
import { applyOverrides } from '../../../settings/live.ts';
import type { Settings } from '../../../settings/schema.ts';
import type { Context } from '../context.ts';

export const SETTINGS_VERSION = 'settings_version';

const storedVersion = sql.raw(`coalesce((select value from switches where name = '${SETTINGS_VERSION}'), 0)`);

const storedOverrides = sql`json_object('version', ${storedVersion}, 'values', json((select json_group_object(name, json(value)) from setting_overrides)))`;

export const overridesField = asJson<StoredOverrides>(storedOverrides);

/** The stored overrides, or null if they have this version. */
export const overridesIfChanged = (version: number) =>
  asJson<StoredOverrides | null>(sql`iif(${storedVersion} = ${version}, null, ${storedOverrides})`);

export const hasSettingsVersion = (version: number): SQL => sql`${storedVersion} = ${version}`;

/** Brings `ctx.settings` up to date when the batch that it joins returns. It is for work that is not an operation. */
export function selectSettingsRefresh({ liveSettings }: Context): Query<void> {
  const { version } = liveSettings.overrides;
  return selectValue(overridesIfChanged(version)).map((stored) =>
    stored ? applyOverrides(liveSettings, version, stored) : undefined,
  );
}

export const refreshSettings = (ctx: Context): Promise<void> => ctx.db.read(selectSettingsRefresh(ctx));

/** Refuses unless a feature is turned on. This isolate may not have heard yet that it was, so it asks before refusing. */
export async function checkEnabled(ctx: Context, isEnabled: (settings: Settings) => boolean): Promise<void> {
  if (!isEnabled(ctx.settings)) await refreshSettings(ctx);
  if (!isEnabled(ctx.settings)) throw new Refusal('NOT_FOUND');
}
