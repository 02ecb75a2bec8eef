import { type SQL, sql } from 'drizzle-orm';
import { type Particulars, Refusal, type RefusalCode } from '../refusal.ts';

/** A condition, and what to say when it is not true. */
export interface Rule {
  holds: SQL | boolean;
  /** It may spend one more read to explain itself. */
  otherwise: () => Refusal | Promise<Refusal>;
  /** It is about who is calling, so a repeat of a change must still meet it to be answered. */
  bindsRepeats?: boolean;
}

/** Rules in the order of their checking. They nest, and one that does not apply is simply left false or undefined. */
export type Rules = Rule | undefined | false | readonly Rules[];

/** Rules that bind every batch of a request, whatever it asks for. A change must meet both. */
export interface Standing {
  toRead: Rules;
  toChange: Rules;
}

export const rule = (holds: SQL | boolean, code: RefusalCode, particulars?: Particulars): Rule => ({
  holds,
  otherwise: () => new Refusal(code, particulars),
});

export const onRepeatsToo = (given: Rule): Rule => ({ ...given, bindsRepeats: true });

function flatten(rules: Rules): Rule[] {
  if (!rules) return [];
  return 'holds' in rules ? [rules] : rules.flatMap(flatten);
}

/** The rules that the database must check. If the first is known to be broken, it is spared the trip. */
export function toCheck(rules: Rules): { open: Rule[]; broken?: Rule } {
  const open = flatten(rules).filter(({ holds }) => holds !== true);
  return { open, broken: open[0]?.holds === false ? open[0] : undefined };
}

export const isBroken = ({ holds }: Rule): SQL =>
  typeof holds === 'boolean' ? sql.raw(`${!holds}`) : sql`(${holds}) is not true`;

/** Whether all of these rules hold, as a condition. It lets a page offer only what would be allowed. */
export const allHold = (rules: Rules): SQL =>
  sql`not (${sql.join([sql`false`, ...toCheck(rules).open.map(isBroken)], sql` or `)})`;

/** The same rules, binding only where a condition is true. */
export const onlyIf = (condition: SQL, rules: Rules): Rule[] =>
  toCheck(rules).open.map((each) => ({ ...each, holds: sql`not ((${condition}) is true and ${isBroken(each)})` }));

/**
 * A refusal that is known before the change is sent. As a rule it still lets a repeated request, which is
 * refused only because its first time succeeded, be answered with that success.
 */
export function refusedWith(error: unknown): Rule {
  if (!(error instanceof Refusal) || error.status >= 500) throw error;
  return { holds: sql`false`, otherwise: () => error };
}
