// Decides how many jobs each line may put on the queue now, so that no destination gets more than it accepts.

import { LANES } from '../core/engine/jobs/jobs.sql.ts';
import { findDestination } from '../core/features/all.ts';
import type { Settings } from '../settings/schema.ts';
import type { Line } from './due-jobs.ts';
import { MAX_QUEUED_PER_LINE } from './due-jobs.ts';

/** A little over a second, because the queue does not deliver at an even pace. */
const PACE_PERIOD = 1100;

export interface Plan {
  claims: { line: Line; count: number }[];
  /** When another job could go, unless a consumer finishes first. */
  nextAt?: number;
}

function perSecondFor(settings: Settings, { destination, perSecond, lane }: Line): number {
  const limit = findDestination(destination)?.perSecond?.(settings, perSecond) ?? Infinity;
  // Bulk jobs leave room for an urgent one, which goes straight from its request to the queue.
  return lane === 'bulk' ? Math.max(1, limit - 1) : limit;
}

/** Jobs that keep failing may be all that is wrong with a destination, so in an outage the least tried go first. */
const byPriority = (a: Line, b: Line): number =>
  a.fewestAttempts - b.fewestAttempts ||
  LANES.indexOf(a.lane) - LANES.indexOf(b.lane) ||
  (a.nextAt ?? 0) - (b.nextAt ?? 0);

/** It remembers the last second's jobs in memory. A Durable Object is evicted only after it has been idle for longer. */
export function createPacer() {
  let released: { destination: string; at: number }[] = [];

  function plan(settings: Settings, lines: Line[], now: number): Plan {
    released = released.filter(({ at }) => at <= now && at > now - PACE_PERIOD);
    const claims: Plan['claims'] = [];
    const times: number[] = [];
    const inFlight = (matches: (line: Line) => boolean): number =>
      [...lines.map((line) => ({ line, count: line.queued })), ...claims]
        .filter(({ line }) => matches(line))
        .reduce((sum, { count }) => sum + count, 0);

    for (const line of lines.toSorted(byPriority)) {
      if (line.firstLostAt !== null) times.push(Math.max(line.firstLostAt, line.heldUntil));
      if (line.nextAt === null) continue;
      const readyAt = Math.max(line.nextAt, line.heldUntil);
      if (readyAt > now) {
        times.push(readyAt);
        continue;
      }
      const recent = released.filter(({ destination }) => destination === line.destination);
      const perSecond = perSecondFor(settings, line);
      // Bulk jobs that are stuck in their queue do not hold back urgent ones.
      const isAhead = (other: Line) => other.heldUntil <= now && (other.lane === 'urgent' || line.lane === 'bulk');
      const claimed = claims.filter((claim) => claim.line.destination === line.destination);
      const count = Math.min(
        MAX_QUEUED_PER_LINE - line.queued,
        perSecond - inFlight((other) => isAhead(other) && other.destination === line.destination),
        perSecond - recent.length - claimed.reduce((sum, claim) => sum + claim.count, 0),
        ...line.pausedBy.map((name) => 1 - inFlight((other) => isAhead(other) && other.pausedBy.includes(name))),
      );
      const hasProbe = claims.some((claim) => claim.line.pausedBy.some((name) => line.pausedBy.includes(name)));
      if (count > 0 && !hasProbe) claims.push({ line, count });
      else if (recent[0]) times.push(recent[0].at + PACE_PERIOD);
    }
    return { claims, nextAt: times.length ? Math.min(...times) : undefined };
  }

  return {
    plan,
    record({ destination }: Line, count: number, at: number): void {
      released.push(...Array.from({ length: count }, () => ({ destination, at })));
    },
  };
}
