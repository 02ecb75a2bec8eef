import type { SQL } from 'drizzle-orm';
import type { Statements } from '../../../db/query.ts';
import type { AccessChange, Logout } from '../consequences.ts';
import type { NewEvent } from '../event.ts';
import type { Rules } from '../rule.ts';

/** What a change does, phase by phase. The phases run in this order. */
export interface Phases {
  /** Rules on the tables as they are before the change. */
  require?: Rules;
  /** What happened, for the audit log and for subscribers. Their SQL sees the tables as they are before `write`. */
  events?: (NewEvent | undefined | false)[];
  write?: Statements;
  /** Whose access the writes may change. Every feature that cares reacts, such as by logging them out of apps. */
  accessChanged?: AccessChange;
  /** Whose logins the writes end. Features react to that too. */
  logout?: Logout;
  /** Writes that wait until the jobs have taken their snapshots, such as removing what a goodbye message needs. */
  afterJobs?: Statements;
  /** The user whose personal data every feature then removes. */
  erases?: SQL | string;
  /** Rules on the tables as the change leaves them. */
  ensure?: Rules;
  /** In each phase, the parts follow what is listed here, in their order. */
  parts?: Parts;
}

const PHASES = Symbol('phases');

/** A piece of a change, such as an approval. It can't be taken apart, so its writes always run in the phases that it chose. */
export interface Part {
  readonly [PHASES]: Phases;
}

/** Parts in order. They may nest, and one that does not apply is left as false or undefined. */
export type Parts = Part | undefined | false | readonly Parts[];

export const part = (phases: Phases): Part => ({ [PHASES]: phases });

function phasesOfParts(parts: Parts): Phases[] {
  if (!parts) return [];
  return PHASES in parts ? flattenPhases(parts[PHASES]) : parts.flatMap(phasesOfParts);
}

/** These phases, and then those of each part. */
export const flattenPhases = (phases: Phases): Phases[] => [phases, ...phasesOfParts(phases.parts)];
