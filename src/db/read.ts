import { sql } from 'drizzle-orm';
import type { Connection } from './connection.ts';
import { int, type Query, selectAll } from './query.ts';
import { isBroken, type Rules, type Standing, toCheck } from './rule.ts';

/**
 * Checks rules and selects an answer from one snapshot, with no write lock.
 * Reads that start together, as in one `Promise.all`, share a round trip.
 */
export async function read<T>(
  ctx: { db: Connection; standing?: Standing },
  { require, result }: { require?: Rules; result: Query<T> },
): Promise<T> {
  const { open, broken } = toCheck([ctx.standing?.toRead, require]);
  if (broken) throw await broken.otherwise();
  if (!open.length) return result.decode(await ctx.db.select(result.statements));

  const cases = open.map((rule, index) => sql`when ${isBroken(rule)} then ${int(index)}`);
  const check = selectAll<{ broken: number }>(sql`select case ${sql.join(cases, sql` `)} end as broken`);
  const [verdict, ...results] = await ctx.db.select([...check.statements, ...result.statements]);
  const refused = open[check.decode([verdict])[0]?.broken ?? -1];
  if (refused) throw await refused.otherwise();
  return result.decode(results);
}
