import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, inject, test } from 'vitest';
import { callerAt, ok, outcome } from '../support/caller.ts';
import { guestlist, scratchFolder, startLocally, startProgram } from '../support/cli.ts';
import { fastTimers } from '../support/fast-timers.ts';
import { details } from '../support/site.ts';

// A limit on the size of files stands in for a full disk. A small backup fits under it, and the database's files don't.
const FULL = '--fsize=16000:';
const hasPrlimit = spawnSync('prlimit', ['--version']).status === 0;

async function backUpOnFullDisk(folder, file) {
  const command = [process.execPath, join(inject('builds'), 'main.mjs'), 'backup', file];
  const run = startProgram(['prlimit', FULL, ...command], folder);
  const [exitCode] = await run.ended;
  return { exitCode, output: run.output };
}

test.skipIf(!hasPrlimit)(
  'on a full disk, reads and backups work, writes answer 503, and the site recovers',
  async () => {
    const folder = scratchFolder();
    const server = await startLocally(folder, fastTimers());
    const limitServer = (limit) => execFileSync('prlimit', ['--pid', String(server.child.pid), limit]);
    const { token } = await ok(
      callerAt(server.origin).post('/setup', { setup_token: server.setupToken, ...details('root') }),
    );
    const admin = callerAt(server.origin, { authorization: `Bearer ${token}` });
    await ok(admin.post('/invites'));

    // The write-ahead log takes a few more changes, which can't be copied to the end of the database's file.
    limitServer('--fsize=300000:');
    await expect.poll(() => outcome(admin.post('/invites'))).toBe('503 UNAVAILABLE');
    await expect.poll(() => server.output).toContain('The disk may be full');
    const { invites } = await ok(admin.get('/invites'));
    const written = { exitCode: 0, output: expect.stringMatching(/^Wrote/) };
    expect(await backUpOnFullDisk(folder, 'while-running')).toEqual(written);

    limitServer('--fsize=unlimited:');
    await ok(admin.post('/invites'));
    expect((await ok(admin.get('/invites'))).invites).toHaveLength(invites.length + 1);

    server.signalGroup('SIGINT');
    await server.ended;
    expect(await backUpOnFullDisk(folder, 'while-stopped')).toEqual(written);
    for (const file of ['while-running', 'while-stopped'])
      expect(await guestlist(folder, ['restore', file], { DATA_DIR: `${file}-data` })).toMatchObject({ exitCode: 0 });
  },
);
