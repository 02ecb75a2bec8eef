// What an application still waits for before its review. All of this is SQL over the columns of `users`.

import type { SQL } from 'drizzle-orm';
import { isNull, not, sql } from 'drizzle-orm';
import { requiresDiscordLink } from '../../../settings/discord.ts';
import type { Context } from '../../engine/context.ts';
import { users } from '../../model/users/users.sql.ts';

export const STAGES = ['awaiting_email', 'awaiting_discord', 'ready'] as const;
export type Stage = (typeof STAGES)[number];

const isAwaitingEmail = (ctx: Context): SQL =>
  ctx.settings.REQUIRE_EMAIL_VERIFICATION ? not(users.email_verified) : sql`false`;

export const isAwaitingDiscord = (ctx: Context): SQL =>
  requiresDiscordLink(ctx.settings) ? isNull(users.discord_id) : sql`false`;

export const applicationStage = (ctx: Context): SQL<Stage> =>
  sql`(case when ${isAwaitingEmail(ctx)} then 'awaiting_email' when ${isAwaitingDiscord(ctx)} then 'awaiting_discord' else 'ready' end)`;
