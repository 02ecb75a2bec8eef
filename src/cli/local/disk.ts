import { existsSync, statfsSync } from 'node:fs';
import { MINUTE } from '../../settings/duration.ts';

/** The write-ahead log alone grows to about 4 MB between checkpoints. */
const MIN_FREE_MB = 10;

const ADVICE = 'Free up some space. While the disk is full, changes fail with 503, and reads and backups still work.';

export function findDiskError(dataDir: string): string | undefined {
  if (!existsSync(dataDir)) return `${dataDir} no longer exists.`;
  const { bavail, bsize } = statfsSync(dataDir);
  if (bavail * bsize < MIN_FREE_MB * 1e6) return `The disk of ${dataDir} has under ${MIN_FREE_MB} MB free. ${ADVICE}`;
}

/** Makes a checkpoint each minute, and warns for as long as the disk is nearly full or refuses writes. */
export function watchDisk(dataDir: string, checkpoint: () => { error?: Error }): void {
  // A write past a limit on file size raises this signal, and a library would end the process if nothing else listened.
  process.on('SIGXFSZ', () => {});
  setInterval(() => {
    const { error } = checkpoint();
    const warning = error
      ? `The database in ${dataDir} can't be written (${error.message}). The disk may be full. ${ADVICE}`
      : findDiskError(dataDir);
    if (warning) console.warn(`Warning: ${warning}`);
  }, MINUTE);
}
