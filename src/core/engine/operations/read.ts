import type { SQL } from 'drizzle-orm';
import { sql } from 'drizzle-orm';
import type { Placeholders } from '../../../db/compile.ts';
import { combine, constant, Query, writes } from '../../../db/query.ts';
import { selectOne } from '../../../db/select.ts';
import { int } from '../../../db/sql.ts';
import { replaceCopy } from '../../../settings/live.ts';
import type { Context } from '../context.ts';
import type { Rule, Rules } from '../rule.ts';
import { conditionOf, failsWithoutDatabase, flattenRules, toCheck } from '../rule.ts';
import { StaleSettings } from '../settings/refresh.ts';
import { storedSettingsField } from '../settings/store.ts';
import type { AuthorizedCaller } from './operation.ts';
import { mustMatchAllow } from './operation.ts';

/** The position of the first rule that is broken, or null. */
function firstBrokenRule(rules: Rule[]): SQL<number | null> {
  if (!rules.length) return sql`null`;
  const cases = rules.map((each, index) => sql`when (${conditionOf(each)}) is not true then ${int(index)}`);
  return sql`case ${sql.join(cases, sql` `)} end`;
}

/**
 * Refuses by the last of these rules and commits its `writesOnRefusal`, in a batch of their own. The earlier rules
 * are checked again under the write lock, so that a burst of wrong guesses cannot count past a rate limit.
 */
export async function commitRefusal(ctx: Context, earlier: Rules, broken: Rule): Promise<never> {
  if (broken.writesOnRefusal)
    await ctx.db.write(writes(flattenRules([earlier, { ...broken, condition: false }]).map(toCheck)));
  throw await broken.refusal();
}

interface Read<T> {
  require?: Rules;
  result?: Query<T>;
  /** Only a replay needs these, to say which change `thisChange` is. */
  placeholders?: Placeholders;
}

/** Checks the caller and the rules, and selects a result, all from one snapshot and with no write lock. */
export async function read<T = void>(
  ctx: Context,
  caller: AuthorizedCaller,
  { require, result = constant(undefined as T), placeholders }: Read<T>,
): Promise<T> {
  const rules = flattenRules([caller.guards?.read, mustMatchAllow(ctx, caller), require]);
  const [first] = rules;
  if (failsWithoutDatabase(first)) throw await first.refusal();

  // A rule that is known to hold may rest on the settings, so their version is still checked.
  if (!require && !rules.length && !result.statements.length) return result.decode([]);

  const version = caller.run?.settingsVersion;
  const seen = ctx.liveSettings.copy;
  const checks = selectOne({
    brokenAt: firstBrokenRule(rules),
    newSettings: version === undefined ? sql<null>`null` : storedSettingsField(version),
  });
  // The result is decoded only if no rule is broken, as it may expect a row that only the rules guarantee.
  const undecoded = new Query(result.statements, (rows) => rows);
  const { checked, rows } = await ctx.db.read(combine({ checked: checks, rows: undecoded }), placeholders);
  const { brokenAt, newSettings } = checked;
  if (newSettings) {
    replaceCopy(ctx.liveSettings, seen, newSettings);
    throw new StaleSettings();
  }
  const broken = brokenAt === null ? undefined : rules[brokenAt];
  return broken ? commitRefusal(ctx, rules.slice(0, rules.indexOf(broken)), broken) : result.decode(rows);
}

/** A read that comes before a password hash, a hook or other costly work. It refuses a caller who could not then write. */
export const readBeforeChange = <T = void>(ctx: Context, caller: AuthorizedCaller, plan: Read<T>): Promise<T> =>
  read(ctx, caller, { ...plan, require: [caller.guards?.change, plan.require] });

/** For an operation that needs nothing from the database but the settings. */
export const checkSettingsAreCurrent = (ctx: Context, caller: AuthorizedCaller): Promise<void> =>
  read(ctx, caller, { require: [] });
