// Builds what the two packages hold. npm runs it on installing from git, on whatever Node the machine has.
import { execFileSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

const tsc = (...args) =>
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', ...args], { stdio: 'inherit' });
const shared = { bundle: true, format: 'esm', packages: 'external', logLevel: 'warning' };

rmSync('dist', { recursive: true, force: true });
await build({ ...shared, entryPoints: ['src/exports.ts'], outdir: 'dist', platform: 'neutral' });
// As deep as its source, which is how the command finds the package's root.
await build({ ...shared, entryPoints: ['src/cli/main.ts'], outdir: 'dist/cli', platform: 'node', splitting: true });
writeFileSync(
  'dist/index.js',
  `import { createGuestlist } from './exports.js';
export { PasswordHasher, Scheduler } from './exports.js';
export default createGuestlist();
`,
);
tsc('-p', 'scripts/tsconfig.types.json');
tsc('-p', 'src/client');
