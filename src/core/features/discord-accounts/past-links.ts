import type { SQL } from 'drizzle-orm';
import { eq, sql } from 'drizzle-orm';
import type { Statement, Statements } from '../../../db/query.ts';
import { db } from '../../../db/query.ts';
import { hasReferrals } from '../../../settings/discord.ts';
import type { Context } from '../../engine/context.ts';
import type { UserRow } from '../../model/users/row.ts';
import { pastDiscordLinks } from './discord-accounts.sql.ts';

/** This goes before the write that removes the link. */
export const rememberLink = (user: UserRow, when: SQL = sql`true`): Statement =>
  sql`insert or replace into past_discord_links (discord_key, user_id, discord_id)
    select coalesce(discord_key, id), id, discord_id from users where id = ${user.id} and discord_id is not null and ${when}`;

export const forgetPastLink = (discordId: string, discordKeys: string[]): Statement =>
  sql`delete from past_discord_links where discord_id = ${discordId} or discord_key in ${discordKeys}`;

/** The Discord ids that a user has linked, now or in the past, for `in`. */
export const discordIdsOf = (userId: SQL | string): SQL =>
  sql`(select discord_id from users where id = ${userId} and discord_id is not null
    union all select discord_id from past_discord_links where user_id = ${userId} and +discord_id is not null)`;

/** Only a keyed hash stays, and only for someone who could otherwise lift a sanction by deleting their account. */
export function erasePastLinks(ctx: Context, user: UserRow): Statements {
  const theirs = eq(pastDiscordLinks.user_id, user.id);
  const isBarred = user.matches(sql`suspended_at is not null or not can_invite`);
  return [
    hasReferrals(ctx.settings) && rememberLink(user),
    db.update(pastDiscordLinks).set({ discord_id: null }).where(theirs),
    db.delete(pastDiscordLinks).where(sql`${theirs} and not ${isBarred}`),
  ];
}

export const wasBarredWhenErased = (discordKeys: string[]): SQL =>
  sql`exists (select 1 from past_discord_links where discord_key in ${discordKeys} and +discord_id is null)`;
