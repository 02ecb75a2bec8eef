import { type SQL, sql } from 'drizzle-orm';
import { asFlag, int, values } from '../../db/query.ts';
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

export const isOpenToAll = async (ctx: Context): Promise<boolean> =>
  (await read(ctx, { result: values({ open: asFlag(switchValue(ctx, 'open_registration')) }) })).open;
