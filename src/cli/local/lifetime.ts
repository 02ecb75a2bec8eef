// When `guestlist start` ends, apart from Ctrl-C.

import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

/** Node undoes what `nohup` does to the signal, so the sign of it is that the output does not go to a terminal. */
const outlivesTerminal = (): boolean => !process.stdout.isTTY && process.platform !== 'win32';

/** A hangup reaches workerd too, so it is started by a script that ignores the signal. Call this before it starts. */
export function shieldWorkerd(dataDir: string): void {
  if (!outlivesTerminal()) return;
  const fromMiniflare = createRequire(createRequire(import.meta.url).resolve('miniflare'));
  const script = join(dataDir, 'run-workerd');
  writeFileSync(script, `#!/bin/sh\ntrap '' HUP\nexec "$GUESTLIST_WORKERD" "$@"\n`, { mode: 0o700 });
  // The data directory may be on a disk that runs no programs.
  if (spawnSync(script, ['-c', ':'], { env: { GUESTLIST_WORKERD: '/bin/sh' } }).status !== 0) return;
  process.env.GUESTLIST_WORKERD = process.env.MINIFLARE_WORKERD_PATH ?? fromMiniflare('workerd').default;
  process.env.MINIFLARE_WORKERD_PATH = script;
}

/** Call this once workerd runs, because it replaces Miniflare's handler. */
export function watchForEnd(): void {
  // npm passes no signal on when it is killed, which would leave this process holding the port.
  const parent = process.ppid;
  const watch = setInterval(() => {
    if (!process.env.npm_command || process.ppid === parent) return;
    console.log('Stopping, because the npm process that started Guestlist has ended.');
    process.exit();
  }, 500);
  if (outlivesTerminal()) process.removeAllListeners('SIGHUP').on('SIGHUP', () => clearInterval(watch));
}
