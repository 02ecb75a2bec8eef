import { type SQL, type SQLWrapper, sql } from 'drizzle-orm';
import { int } from '../../db/query.ts';
import type { Context } from '../context.ts';

type Roles = Pick<Context, 'settings'>;

export const lowestRole = ({ settings }: Roles): string => settings.ROLES[0] ?? 'member';

/** A role's place in ROLES. One that has been taken out of the list counts as the lowest. */
export const rank = ({ settings }: Roles, role: string): number => Math.max(0, settings.ROLES.indexOf(role));

export function rankOf({ settings }: Roles, role: SQLWrapper): SQL {
  // The settings allow only letters, digits, "-" and "_" in a role's name.
  const cases = settings.ROLES.slice(1).map((name, index) => `when '${name}' then ${index + 1}`);
  return sql`(case ${role} ${sql.raw(cases.join(' '))} else 0 end)`;
}

/** Whether a rank is that of one of these roles. */
export const isRankOf = (ctx: Roles, given: SQL, roles: string[]): SQL =>
  sql`(${given} in (${sql.raw(roles.map((role) => rank(ctx, role)).join(', '))}))`;

export const staffRank = (ctx: Roles): SQL => int(rank(ctx, 'moderator'));
export const adminRank = (ctx: Roles): SQL => int(rank(ctx, 'admin'));
export const isStaffRole = (ctx: Roles, role: string): boolean => rank(ctx, role) >= rank(ctx, 'moderator');
