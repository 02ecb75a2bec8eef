import { type SQL, sql } from 'drizzle-orm';
import { asFlag, asValue, db, int, type Statement, values } from '../../db/query.ts';
import { read } from '../../db/read.ts';
import type { Context } from '../context.ts';

const STARTING_VALUES = {
  invites_enabled: 'INVITES_ENABLED',
  open_registration: 'OPEN_REGISTRATION',
  referral_hold: 'REFERRAL_HOLD',
} as const;

/** 1 or 0, or a duration in milliseconds. */
export const switchValue = (ctx: Context, name: keyof typeof STARTING_VALUES): SQL =>
  sql`coalesce((select value from switches where name = ${name}), ${int(Number(ctx.settings[STARTING_VALUES[name]]))})`;

export const selectSwitches = (ctx: Context) =>
  values({
    invites_enabled: asFlag(switchValue(ctx, 'invites_enabled')),
    open_registration: asFlag(switchValue(ctx, 'open_registration')),
    referral_hold: asValue<number>(sql`${switchValue(ctx, 'referral_hold')} / 1000.0`),
  });

/** They are no secret: what a page offers shows them. */
export const currentSwitches = (ctx: Context) => read(ctx, { result: selectSwitches(ctx) });

export const isOpenToAll = async (ctx: Context): Promise<boolean> => (await currentSwitches(ctx)).open_registration;

/** Stores a value of Guestlist's own. It writes no row unless the value differs. */
export const noteValue = (name: string, value: number): Statement =>
  db.run(
    sql`insert into switches values (${name}, ${value}) on conflict do update set value = excluded.value where value != excluded.value`,
  );
