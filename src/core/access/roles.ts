import { type SQL, type SQLWrapper, StringChunk, sql } from 'drizzle-orm';
import { int } from '../../db/query.ts';
import { memoize } from '../../memoize.ts';
import type { Settings } from '../../settings/schema.ts';
import type { Configured } from '../context.ts';

export const lowestRole = ({ settings }: Configured): string => settings.ROLES[0] ?? 'member';

/** A role's place in ROLES. One that has been taken out of the list counts as the lowest. */
export const rank = ({ settings }: Configured, role: string): number => Math.max(0, settings.ROLES.indexOf(role));

export const rankOf = (ctx: Configured, role: SQLWrapper): SQL =>
  sql`(case ${role} ${rankCases(ctx.settings)} else 0 end)`;

// The settings allow only letters, digits, "-" and "_" in a role's name.
const rankCases = memoize(
  (settings: Settings) =>
    new StringChunk(
      settings.ROLES.slice(1)
        .map((name, index) => `when '${name}' then ${index + 1}`)
        .join(' '),
    ),
);

/** Whether a rank is that of one of these roles. */
export const isRankOf = (ctx: Configured, given: SQL, roles: string[]): SQL =>
  sql`(${given} in (${sql.raw(roles.map((role) => rank(ctx, role)).join(', '))}))`;

export const staffRank = (ctx: Configured): SQL => int(rank(ctx, 'moderator'));
export const adminRank = (ctx: Configured): SQL => int(rank(ctx, 'admin'));
export const isStaffRole = (ctx: Configured, role: string): boolean => rank(ctx, role) >= rank(ctx, 'moderator');
