import { type SQL, sql } from 'drizzle-orm';
import { users } from '../accounts/accounts.sql.ts';
import type { Context } from '../context.ts';

export const STAGES = ['awaiting_email', 'awaiting_discord', 'ready'] as const;
export type Stage = (typeof STAGES)[number];

export const awaitsEmail = (ctx: Context): SQL =>
  ctx.settings.REQUIRE_EMAIL_VERIFICATION ? sql`(not ${users.email_verified})` : sql`false`;

export const awaitsLink = (ctx: Context): SQL => (ctx.hasLinkStep ? sql`(${users.discord_id} is null)` : sql`false`);

/** What an application still waits for, before its review. */
export const stage = (ctx: Context): SQL =>
  sql`(case when ${awaitsEmail(ctx)} then 'awaiting_email' when ${awaitsLink(ctx)} then 'awaiting_discord' else 'ready' end)`;

export const isApplicant: SQL = sql`(${users.approved_at} is null and ${users.erased_at} is null)`;
