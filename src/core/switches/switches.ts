import { type SQL, sql } from 'drizzle-orm';
import { int } from '../../db/query.ts';
import type { Context } from '../context.ts';

const STARTING_VALUES = { invites_enabled: 'INVITES_ENABLED', open_registration: 'OPEN_REGISTRATION' } as const;

export const switchIsOn = (ctx: Context, name: keyof typeof STARTING_VALUES): SQL =>
  sql`coalesce((select value from switches where name = ${name}), ${int(Number(ctx.settings[STARTING_VALUES[name]]))})`;
