import { sql } from 'drizzle-orm';
import * as z from 'zod';
import { change } from '../../db/change.ts';
import { db } from '../../db/query.ts';
import { read } from '../../db/read.ts';
import { invalid } from '../../refusal.ts';
import { phrase } from '../../wording/translate.ts';
import type { Actor } from '../access/caller.ts';
import { isAdmin } from '../access/rules.ts';
import type { Context } from '../context.ts';
import * as field from '../fields.ts';
import { retimeHolds } from '../referrals/check.ts';
import { switches } from './site-settings.sql.ts';
import { selectSwitches } from './values.ts';

export const switchesShape = z
  .object({
    invites_enabled: z.boolean(),
    open_registration: z.boolean(),
    referral_hold: z.number().meta({ description: 'In seconds.' }),
  })
  .meta({ id: 'Settings' });
export type Switches = z.output<typeof switchesShape>;

export const switchesInput = z
  .strictObject({ invites_enabled: field.onOff, open_registration: field.onOff, referral_hold: field.duration(0) })
  .partial();

export const getSwitches = (ctx: Context, actor: Actor): Promise<Switches> =>
  read(ctx, { require: isAdmin(ctx, actor), result: selectSwitches(ctx) });

export async function setSwitches(
  ctx: Context,
  actor: Actor,
  input: z.output<typeof switchesInput>,
): Promise<Switches> {
  const given = Object.entries(input).flatMap(([name, value]) =>
    value === undefined ? [] : [{ name, value: Number(value) }],
  );
  if (!given.length) throw invalid(undefined, phrase('Include at least one field to update.'));
  return change(ctx, {
    require: isAdmin(ctx, actor),
    event: {
      type: 'settings.updated',
      by: actor,
      data: { ...input, referral_hold: input.referral_hold && input.referral_hold / 1000 },
    },
    write: [
      db
        .insert(switches)
        .values(given)
        .onConflictDoUpdate({ target: switches.name, set: { value: sql`excluded.value` } }),
      input.referral_hold !== undefined && retimeHolds(ctx),
    ],
    result: selectSwitches(ctx),
  });
}
