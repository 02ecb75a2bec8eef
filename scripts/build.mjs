// Builds guestlist-worker and guestlist-client. It is plain JavaScript because npm runs it with the machine's own
// Node version when installing from git.
import { execFileSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

const tsc = (...args) =>
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', ...args], { stdio: 'inherit' });
const commonOptions = { bundle: true, format: 'esm', packages: 'external', logLevel: 'warning' };

rmSync('dist', { recursive: true, force: true });
// Without splitting, the libraries behind an `import()` would be imported at the top, and load with every isolate.
await build({
  ...commonOptions,
  entryPoints: ['src/exports.ts'],
  outdir: 'dist',
  platform: 'neutral',
  splitting: true,
});
// The CLI finds the package root by a relative path, so dist/cli must be as deep as src/cli.
await build({
  ...commonOptions,
  entryPoints: ['src/cli/main.ts'],
  outdir: 'dist/cli',
  platform: 'node',
  splitting: true,
});
writeFileSync(
  'dist/index.js',
  `import { createGuestlist } from './exports.js';
export { PasswordHasher, Scheduler } from './exports.js';
export default createGuestlist();
`,
);
tsc('-p', 'scripts/tsconfig.types.json');
tsc('-p', 'src/client');
