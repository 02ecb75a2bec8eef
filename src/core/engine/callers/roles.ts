// ROLES lists the roles from lowest to highest, and always ends in admin. A role's rank is its position there.

import type { SQL, SQLWrapper } from 'drizzle-orm';
import { sql } from 'drizzle-orm';
import { int } from '../../../db/sql.ts';
import { memoize } from '../../../memoize.ts';
import type { Settings } from '../../../settings/schema.ts';
import type { WithSettings } from '../context.ts';

export const lowestRole = ({ settings }: WithSettings): string => settings.ROLES[0] ?? 'member';

/** A role that has been taken out of ROLES counts as the lowest. */
export const roleRank = ({ settings }: WithSettings, role: string): number => Math.max(0, settings.ROLES.indexOf(role));

export const roleIsStaff = (ctx: WithSettings, role: string): boolean =>
  roleRank(ctx, role) >= roleRank(ctx, 'moderator');

export const staffRank = (ctx: WithSettings): SQL => int(roleRank(ctx, 'moderator'));
export const adminRank = (ctx: WithSettings): SQL => int(roleRank(ctx, 'admin'));

// Role names are safe in SQL text, as the settings allow only letters, digits, "-" and "_" in them.
const rankCases = memoize(({ ROLES }: Settings) =>
  sql.raw(
    ROLES.slice(1)
      .map((name, index) => `when '${name}' then ${index + 1}`)
      .join(' '),
  ),
);

/** `roleRank` in SQL. */
export const rankOf = ({ settings }: WithSettings, role: SQLWrapper): SQL =>
  sql`(case ${role} ${rankCases(settings)} else 0 end)`;

export const isRankOfAny = (ctx: WithSettings, rank: SQL, roles: string[]): SQL =>
  sql`(${rank} in (${sql.raw(roles.map((role) => roleRank(ctx, role)).join(', '))}))`;

/** The role that a file names, or undefined if it is not one. Other systems call the lowest "user", and may list several. */
export function roleInFile(ctx: WithSettings, text: string): string | undefined {
  const { ROLES } = ctx.settings;
  const roles = text
    .toLowerCase()
    .split(/\s*,\s*/)
    .map((name) => (name === 'user' && !ROLES.includes(name) ? lowestRole(ctx) : name));
  return roles.every((role) => ROLES.includes(role)) ? ROLES.findLast((role) => roles.includes(role)) : undefined;
}
