#!/usr/bin/env node
// Wrangler needs a newer Node than many machines have, so this falls back to the binary in the `node` package.
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const main = new URL('../dist/cli/main.js', import.meta.url);

function findBundledNode() {
  const folder = dirname(createRequire(import.meta.url).resolve('node/package.json'));
  return ['bin/node', 'bin/node.exe'].map((file) => join(folder, file)).find(existsSync);
}

if (Number.parseInt(process.versions.node, 10) >= 24) await import(main.href);
else if (!findBundledNode()) {
  console.error('Guestlist requires Node 24 or later. Install it, or run npm rebuild node to download a copy.');
  process.exit(1);
} else {
  const child = spawn(findBundledNode(), [fileURLToPath(main), ...process.argv.slice(2)], { stdio: 'inherit' });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => child.kill(signal));
  child.on('exit', (code) => process.exit(code ?? 130));
}
