import Database from 'libsql';
import { expect, test } from 'vitest';
import { ok } from '../support/caller.ts';
import { tooDeepStatements } from '../support/depth.ts';
import { startSite } from '../support/site.ts';

test('the check that every test makes finds an expression deeper than 90', () => {
  const withDepth = (depth) => {
    const stmt = { sql: `select ${Array(depth).fill('?1').join(' + ')}` };
    return tooDeepStatements(new Database(':memory:'), [
      JSON.stringify({ requests: [{ batch: { steps: [{ stmt }] } }] }),
    ]);
  };
  expect(withDepth(90)).toEqual([]);
  expect(withDepth(91)).toEqual([expect.stringContaining('maximum depth 90')]);
});

test('a long INVITE_SCHEDULE makes no statement deeper', async () => {
  const site = await startSite({ INVITE_SCHEDULE: `0s,0s,${Array(100).fill('1d')}`, MAX_INVITES: '200' });
  const ada = await site.join();
  await site.advance('3d');
  await ok(ada.post('/invites/generate'));
  expect((await ok(ada.get('/invites'))).invites_remaining).toBe(4);
  expect(tooDeepStatements(site.db.database, site.db.trips)).toEqual([]);
});
