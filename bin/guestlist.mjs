#!/usr/bin/env node
// Wrangler needs a newer Node than many machines have, so the `node` package brings one.
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const main = new URL('../dist/cli/main.js', import.meta.url);

function packagedNode() {
  const folder = dirname(createRequire(import.meta.url).resolve('node/package.json'));
  return ['bin/node', 'bin/node.exe'].map((file) => join(folder, file)).find(existsSync);
}

if (Number.parseInt(process.versions.node, 10) >= 24) await import(main.href);
else if (!packagedNode()) {
  console.error('Guestlist needs Node 24. Install it, or let the package "node" run its script: npm rebuild node');
  process.exit(1);
} else {
  const child = spawn(packagedNode(), [fileURLToPath(main), ...process.argv.slice(2)], { stdio: 'inherit' });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => child.kill(signal));
  child.on('exit', (code) => process.exit(code ?? 130));
}
