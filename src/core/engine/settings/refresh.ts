// How an isolate finds out that its copy of the settings is stale.

import type { SQL } from 'drizzle-orm';
import { and, eq, sql } from 'drizzle-orm';
import type { Query } from '../../../db/query.ts';
import { combine } from '../../../db/query.ts';
import { selectOne, selectValue } from '../../../db/select.ts';
import { Refusal } from '../../../refusal.ts';
import { replaceCopy } from '../../../settings/live.ts';
import type { Settings } from '../../../settings/schema.ts';
import type { Context } from '../context.ts';
import { storedSettingsField, storedVersion } from './store.ts';

/** A batch was built from a stale copy. It did nothing, and the isolate's copy is now up to date. */
export class StaleSettings extends Error {}

const isEmpty = (table: string): SQL => sql.raw(`not exists (select 1 from ${table})`);

/** Whether what a batch relies on still holds: the settings' version, and that the features that it leaves out are unused. */
export const isCurrent = (version: string | undefined, emptyTables: string[] = []): SQL | undefined =>
  and(version === undefined ? undefined : eq(storedVersion, version), ...emptyTables.map(isEmpty));

/** Brings the settings up to date when the batch that it joins returns. */
export function selectSettingsRefresh({ liveSettings: live }: Context): Query<void> {
  const seen = live.copy;
  return selectValue(storedSettingsField(seen.version)).map((stored) =>
    stored ? replaceCopy(live, seen, stored) : undefined,
  );
}

/** The same, and it also finds out which features the site does not use. */
export function selectFullRefresh(ctx: Context): Query<unknown> {
  const { liveSettings: live } = ctx;
  return combine({
    settings: selectSettingsRefresh(ctx),
    emptyTables: selectOne(Object.fromEntries(live.optionalTables.map((table) => [table, isEmpty(table)]))).map(
      (empty) => Object.assign(live, { emptyTables: live.optionalTables.filter((table) => empty[table]) }),
    ),
  });
}

/** For work that is not an operation. */
export const refreshSettings = (ctx: Context): Promise<void> => ctx.db.read(selectSettingsRefresh(ctx));

/** A context whose settings are the newest copy, and do not change. */
export const withFixedSettings = (ctx: Context): Context => ({ ...ctx, settings: ctx.liveSettings.copy.settings });

/** A setting as a rule's condition. It never refuses without asking the database, as this isolate's copy may be stale. */
export const isTurnedOn = (setting: boolean): SQL | true => setting || sql`false`;

/** Refuses unless a feature is turned on. This isolate may not have heard yet that it was, so it asks before refusing. */
export async function checkEnabled(ctx: Context, isEnabled: (settings: Settings) => boolean): Promise<void> {
  if (!isEnabled(ctx.liveSettings.current)) await refreshSettings(ctx);
  if (!isEnabled(ctx.liveSettings.current)) throw new Refusal('NOT_FOUND');
}
