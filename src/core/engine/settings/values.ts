import type { SQL } from 'drizzle-orm';
import { sql } from 'drizzle-orm';
import type { Statement } from '../../../db/query.ts';
import { int } from '../../../db/sql.ts';
import type { Context } from '../context.ts';

/** Each setting that is kept in `switches`, and the deployed setting that it overrides. */
export const SWITCHES = {
  invites_enabled: 'INVITES_ENABLED',
  open_registration: 'OPEN_REGISTRATION',
  referrals_enabled: 'REFERRALS_ENABLED',
  referral_hold: 'REFERRAL_HOLD',
} as const;

/** The value that an admin has set, or else the deployed one. It is 1 or 0, or a duration in milliseconds. */
export const siteSetting = (ctx: Context, name: keyof typeof SWITCHES): SQL =>
  sql`coalesce((select value from switches where name = ${name}), ${int(Number(ctx.settings[SWITCHES[name]]))})`;

/** Stores a value of Guestlist's own. Written rows are billed, so it writes only when the value differs. */
export const storeInternalValue = (name: string, value: number): Statement =>
  sql`insert into switches (name, value) values (${name}, ${value})
    on conflict do update set value = excluded.value where value != excluded.value`;
