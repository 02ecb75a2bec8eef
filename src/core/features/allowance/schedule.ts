import { type SQL, sql } from 'drizzle-orm';
import { int } from '../../../db/sql.ts';
import type { WithSettings } from '../../engine/context.ts';

/** How long after approval the nth invite is earned. The schedule's last wait repeats. */
export function waitFor({ settings: { INVITE_SCHEDULE: waits } }: WithSettings, nth: number): number {
  const listed = waits.slice(0, nth).reduce((sum, wait) => sum + wait, 0);
  return listed + Math.max(0, nth - waits.length) * (waits.at(-1) ?? 0);
}

/** A moment at which invites are earned. With waits of 0s, one step brings several. */
export interface Step {
  wait: number;
  amount: number;
  /** How many have been earned by then. */
  total: number;
}

export function stepAfter(ctx: WithSettings, earned: number): Step | undefined {
  const max = ctx.settings.MAX_INVITES;
  if (earned >= max) return undefined;
  const wait = waitFor(ctx, earned + 1);
  let total = earned + 1;
  while (total < max && waitFor(ctx, total + 1) === wait) total++;
  return { wait, amount: total - earned, total };
}

/** How many invites are earned by that long after approval: `waitFor`, inverted. */
export function earnedAfter(ctx: WithSettings, elapsed: SQL): SQL {
  const { INVITE_SCHEDULE: waits, MAX_INVITES: max } = ctx.settings;
  const [end, last] = [int(waitFor(ctx, waits.length)), waits.at(-1)];
  // Unlike a sum, a `case` gets no deeper as the list grows, and the database limits an expression's depth.
  const steps = waits.map((_, index) => sql`when ${elapsed} >= ${int(waitFor(ctx, index + 1))} then ${int(index + 1)}`);
  const repeats = last
    ? sql`max(0, cast((${elapsed} - ${end}) / ${int(last)} as integer))`
    : sql`(${elapsed} >= ${end}) * ${int(max)}`;
  return sql`min(${int(max)}, case ${sql.join(steps.reverse(), sql` `)} else 0 end + ${repeats})`;
}
