import type { SQL } from 'drizzle-orm';
import { sql } from 'drizzle-orm';
import type { Check } from '../../db/checks.ts';
import { abortUnless } from '../../db/checks.ts';
import type { Statement } from '../../db/query.ts';
import type { RefusalCode, RefusalOptions } from '../../refusal.ts';
import { Refusal } from '../../refusal.ts';

/**
 * A condition, and the error to give when it is not true. Null counts as false.
 * The names of rules start with "must". The names of bare SQL conditions start with "is", "has" or "can".
 */
export interface Rule {
  condition: SQL | boolean;
  /** It may make one more read to say why. */
  refusal(): Refusal | Promise<Refusal>;
  /** Writes that are committed when this rule is the one that refuses, such as counting a failed attempt. */
  writesOnRefusal?(): Statement[];
}

/** Rules in the order that they are checked. They may nest, and one that does not apply is left as false or undefined. */
export type Rules = Rule | undefined | false | readonly Rules[];

export const rule = (condition: SQL | boolean, code: RefusalCode, options?: RefusalOptions): Rule => ({
  condition,
  refusal: () => new Refusal(code, options),
});

/** The rules as a flat list, without those that are already known to hold. */
export function flattenRules(rules: Rules): Rule[] {
  if (!rules) return [];
  if ('condition' in rules) return rules.condition === true ? [] : [rules];
  return rules.flatMap(flattenRules);
}

/** Saves a round trip when the first rule is already known to be broken. */
export const failsWithoutDatabase = (first: Rule | undefined): first is Rule =>
  first?.condition === false && !first.writesOnRefusal;

export const conditionOf = ({ condition }: Rule): SQL =>
  typeof condition === 'boolean' ? sql.raw(String(condition)) : condition;

/** The rule as a statement that stops a batch of writes. */
export const toCheck = (given: Rule): Check =>
  abortUnless(conditionOf(given), given.refusal, given.writesOnRefusal?.());

/** The same rules, applied only where a condition is true. */
export const onlyIf = (applies: SQL, rules: Rules): Rule[] =>
  flattenRules(rules).map((each) => ({ ...each, condition: sql`iif(${applies}, ${conditionOf(each)}, true)` }));

/**
 * A refusal that was decided before the change, as a rule. Throwing it at once would be wrong for a repeated request,
 * which may be refused only because the original succeeded, and should get the original's result.
 */
export function mustFailWith(error: unknown): Rule {
  if (!(error instanceof Refusal) || error.status >= 500) throw error;
  return { condition: sql`false`, refusal: () => error };
}
