import { type SQL, sql } from 'drizzle-orm';
import * as z from 'zod';
import { users } from '../accounts/accounts.sql.ts';
import type { Configured } from '../context.ts';

export const usageShape = z.object({ bytes: z.number(), files: z.number(), urls: z.number() }).meta({ id: 'Usage' });
export type Usage = z.output<typeof usageShape>;

export const QUOTA_SOURCES = ['user', 'invite', 'role'] as const;

function roleQuota({ settings }: Configured): SQL {
  const cases = Object.entries(settings.ROLE_QUOTAS).map(
    ([role, quota]) => sql`when ${role} then ${JSON.stringify(quota)}`,
  );
  return cases.length ? sql`(case ${users.role} ${sql.join(cases, sql` `)} end)` : sql`null`;
}

/** A user's quota is their own, else that of the invite that they joined by, else their role's. */
export const quotaInForce = (ctx: Configured): SQL =>
  sql`coalesce(${users.quota}, ${users.invite_quota}, ${roleQuota(ctx)})`;

export const quotaSource = (ctx: Configured): SQL =>
  sql`(case when ${users.quota} is not null then 'user' when ${users.invite_quota} is not null then 'invite'
    when ${roleQuota(ctx)} is not null then 'role' end)`;

export const usage: SQL = sql`json_object('bytes', ${users.used_bytes}, 'files', ${users.used_files}, 'urls', ${users.used_urls})`;
