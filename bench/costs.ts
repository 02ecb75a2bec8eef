import { execFileSync } from 'node:child_process';

/** Runs test/costs, which needs the tests' sqld, movable clock and strict mocks. It throws if a limit is passed. */
export function costs(): void {
  const args = ['run', 'test/costs', '--config', 'test/vitest.config.ts', '--disableConsoleIntercept'];
  execFileSync(process.execPath, ['node_modules/vitest/vitest.mjs', ...args], {
    env: { ...process.env, COSTS: '1', TEST_DATABASE: 'sqld' },
    stdio: 'inherit',
  });
}
