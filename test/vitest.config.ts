import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';
import { SLOW } from './suites.ts';

const SLOWEST = /every-page|pairs\.slow|cli\/|imports\/|simulation|services\/|story|console/;

/** A long file that started last would leave the other workers idle. */
class SlowestFirst extends BaseSequencer {
  async sort(files) {
    const isSlow = ({ moduleId }) => Number(SLOWEST.test(moduleId));
    return (await super.sort(files)).toSorted((a, b) => isSlow(b) - isSlow(a));
  }
}

export default defineConfig(({ mode }) => ({
  test: {
    ...(mode === 'slow' ? { include: SLOW } : { include: ['test/**/*.test.ts'], exclude: SLOW }),
    globalSetup: 'test/support/build.ts',
    testTimeout: mode === 'slow' ? 180_000 : 60_000,
    hookTimeout: 60_000,
    expect: { poll: { timeout: 20_000, interval: 20 } },
    // Each test has its own database and settings, so test files need no isolation from each other.
    isolate: false,
    // Tests often wait for each other's processes, so three keep two cores busy.
    maxWorkers: 3,
    // Requests make much short-lived garbage, which a larger young generation collects less often.
    execArgv: ['--min-semi-space-size=64', '--max-semi-space-size=64'],
    sequence: { sequencer: SlowestFirst },
  },
}));
