import * as fc from 'fast-check';
import { vi } from 'vitest';
import { statementsIn } from '../support/plans.ts';

const { SIMULATIONS = 2, SEED = 2026 } = process.env;

const steps = fc.tuple(fc.nat(), fc.nat(11), fc.nat(11), fc.integer({ min: 1, max: 3 }));
const sometimes = (...faults) => fc.constantFrom(undefined, undefined, ...faults);

/** Operations that start together, each up to three times, and what goes wrong while they run. */
const waves = fc.record({
  steps: fc.array(steps, { minLength: 4, maxLength: 8 }),
  database: fc.array(sometimes('before', 'after'), { maxLength: 30, size: 'max' }),
  queue: sometimes('drop', 'double', 'reorder'),
  outside: sometimes([500, {}], [429, { retry_after: 0.05 }], 'lose the reply'),
  upset: sometimes('evict', '1h', '3d'),
});
export const plans = fc.array(waves, { minLength: 10, maxLength: 10 });

export async function playWave(site, operations, { steps, database, queue, outside, upset }) {
  const faults = database.values();
  site.db.fault = () => faults.next().value;
  site.mail.fault = outside;
  // A late answer that never arrived would leave the test waiting for it.
  site.discord.fault = ({ route }) => (route.includes('/webhooks/') ? undefined : outside);
  await site.steer('queues', { fault: queue });
  const all = Object.values(operations);
  const answers = await Promise.all([
    ...steps.flatMap(([which, a, b, times]) =>
      Array.from({ length: times }, (_, n) => all[which % all.length](a, b + n)),
    ),
    upset && (upset === 'evict' ? site.steer('evict') : site.skip(upset)),
  ]);
  const crashed = answers.slice(0, -1).filter(({ status }) => status === 500);
  const logged = () => site.logs.filter((line) => line.includes('"status":500'));
  if (crashed.length) await vi.waitUntil(() => logged().length);
  return crashed.length ? [`a request met an unexpected error: ${logged()}`] : [];
}

/** The batch, with each check that matches made to pass. Its parameters stay where they are. */
export function withoutRule(body, pattern) {
  const pipeline = JSON.parse(body);
  for (const statement of statementsIn(pipeline))
    if (statement.sql.startsWith('insert into refusals select 1 where') && pattern.test(statement.sql))
      statement.sql += ' and false';
  return JSON.stringify(pipeline);
}

export const sampled = await fc.sample(plans, { seed: Number(SEED), numRuns: Number(SIMULATIONS) });
