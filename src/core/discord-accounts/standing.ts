import { eq } from 'drizzle-orm';
import { db, first } from '../../db/query.ts';
import { read } from '../../db/read.ts';
import { users } from '../accounts/accounts.sql.ts';
import type { Context } from '../context.ts';

/** The status of the account that a Discord id is linked to now, if there is one. */
export const linkedStatus = async (ctx: Context, discordId: string) =>
  (
    await read(ctx, {
      result: first(db.select({ status: users.status }).from(users).where(eq(users.discord_id, discordId))),
    })
  )?.status;
