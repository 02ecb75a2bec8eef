// Opening many direct message channels can get a bot blocked, so each is opened once and remembered.

import { eq } from 'drizzle-orm';
import { db, writes } from '../../../db/query.ts';
import { rowWhere } from '../../../db/row.ts';
import { selectFirst } from '../../../db/select.ts';
import { DAY } from '../../../settings/duration.ts';
import type { Context } from '../../engine/context.ts';
import { hashDiscordId } from './code.ts';
import { directChannels } from './discord-accounts.sql.ts';

const channelOf = (ctx: Context, discordId: string) =>
  rowWhere(directChannels, eq(directChannels.discord_key, hashDiscordId(ctx, discordId)));

export const findDirectChannel = async (ctx: Context, discordId: string): Promise<string | undefined> =>
  (await ctx.db.read(selectFirst({ id: directChannels.channel_id }, channelOf(ctx, discordId))))?.id;

export function saveDirectChannel(ctx: Context, discordId: string, channel_id: string): Promise<void> {
  const values = { channel_id, expires_at: new Date(ctx.now() + 30 * DAY) };
  return ctx.db.write(
    writes(
      db
        .insert(directChannels)
        .values({ discord_key: hashDiscordId(ctx, discordId), ...values })
        .onConflictDoUpdate({ target: directChannels.discord_key, set: values }),
    ),
  );
}
