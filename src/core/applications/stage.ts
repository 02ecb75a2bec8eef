import { type SQL, sql } from 'drizzle-orm';
import { users } from '../accounts/accounts.sql.ts';
import type { Context } from '../context.ts';

export const STAGES = ['awaiting_email', 'awaiting_discord', 'ready'] as const;
export type Stage = (typeof STAGES)[number];

export const awaitsEmail = (ctx: Context): SQL =>
  ctx.settings.REQUIRE_EMAIL_VERIFICATION ? sql`(not ${users.email_verified})` : sql`false`;

/** What an application still waits for, before its review. */
export const stage = (ctx: Context): SQL => sql`iif(${awaitsEmail(ctx)}, 'awaiting_email', 'ready')`;

export const isApplicant: SQL = sql`(${users.approved_at} is null and ${users.erased_at} is null)`;
