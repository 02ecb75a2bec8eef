// A user's storage quota and usage, as SQL over the columns of `users`.

import type { SQL } from 'drizzle-orm';
import { sql } from 'drizzle-orm';
import { jsonObject } from '../../../db/sql.ts';
import type { WithSettings } from '../../engine/context.ts';
import { users } from './users.sql.ts';

function roleQuota({ settings }: WithSettings): SQL {
  const cases = Object.entries(settings.ROLE_QUOTAS).map(
    ([role, quota]) => sql`when ${role} then ${JSON.stringify(quota)}`,
  );
  return cases.length ? sql`(case ${users.role} ${sql.join(cases, sql` `)} end)` : sql`null`;
}

/** Their own quota, or else that of the invite that they joined with, or else their role's. */
export const effectiveQuota = (ctx: WithSettings): SQL =>
  sql`coalesce(${users.quota}, ${users.invite_quota}, ${roleQuota(ctx)})`;

export const quotaSource = (ctx: WithSettings): SQL =>
  sql`(case when ${users.quota} is not null then 'user' when ${users.invite_quota} is not null then 'invite'
    when ${roleQuota(ctx)} is not null then 'role' end)`;

export const usageJson: SQL = jsonObject({ bytes: users.used_bytes, files: users.used_files, urls: users.used_urls });
