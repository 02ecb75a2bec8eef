import { expect, test } from 'vitest';
import { addCommunity, addMembers, consolePages, nthId } from '../bench/community.ts';
import { ok } from './support/caller.ts';
import { startDatabase } from './support/database.ts';
import { scansIn } from './support/plans.ts';
import { startSite } from './support/site.ts';

test('the query plan check, which every test runs, catches a table scan', async () => {
  const { database } = await startDatabase();
  expect(scansIn(database, 'select id from users where welcome_to = ?')).toEqual(['SCAN users']);
  expect(scansIn(database, 'select id from users where name = ?')).toEqual([]);
});

/** Counts the database engine's steps for each page. Unlike timings, these are the same on every machine. */
async function stepsWith(members) {
  // Only the connection that ran a statement can count its steps, and the tests can't reach sqld's.
  const site = await startSite({ WAITLIST: 'on' }, { engine: 'adapter' });
  addCommunity(site.db.database, site.admin.id, members);
  const [{ id }] = site.db.all(`select ${nthId(members / 4 + 1)} as id`);
  const steps = () =>
    site.db.all("select sql, sum(nstep) as n from sqlite_stmt where sql not like '%sqlite_stmt%' group by sql");
  const found = {};
  for (const [name, path] of [
    ...consolePages(id, site.admin.id),
    ['the invites', '/invites'],
    ['a preview', '/invite/c5'],
  ]) {
    const before = new Map(steps().map(({ sql, n }) => [sql, n]));
    expect((await site.admin.page(path)).status, name).toBe(200);
    // Counted by statement, as the garbage collector may finalize an earlier one meanwhile, and take its steps with it.
    found[name] = steps().reduce((sum, { sql, n }) => sum + Math.max(0, n - (before.get(sql) ?? 0)), 0);
    expect(found[name], name).toBeGreaterThan(0);
  }
  return found;
}

test('no page does more work in a community ten times the size', async () => {
  const [small, large] = [await stepsWith(1000), await stepsWith(10_000)];
  // These two pages count up to 1,000 rows, and the small community has fewer than that.
  const counting = { '/admin': 18_000, '/admin/tree': 9000 };
  const growing = Object.keys(small).filter((name) => large[name] > small[name] * 1.5 + (counting[name] ?? 0));
  expect(growing.map((name) => `${name}: ${small[name]} to ${large[name]}`)).toEqual([]);
});

test.each([
  ['10,000 wide', 10_001, 'min(i - 1, 1)'],
  ['1,000 deep', 1001, 'i - 1'],
])('a tree %s is paginated, and can be suspended in one request', async (_shape, count, inviter) => {
  const site = await startSite();
  addMembers(site.db.database, site.admin.id, count, inviter);
  const [{ id }] = site.db.all(`select ${nthId(1)} as id`);
  const first = await ok(site.admin.get(`/users/${id}/tree?limit=500`));
  const second = await ok(site.admin.get(`/users/${id}/tree?limit=500&cursor=${first.next_cursor}`));
  expect(new Set([...first.descendants, ...second.descendants].map((node) => node.id)).size).toBe(1000);
  expect((await site.admin.page(`/admin/tree?root=${id}`)).html.length).toBeLessThan(60_000);
  expect((await ok(site.admin.post(`/users/${id}/suspend`, { include_descendants: true }))).affected).toBe(count);
});
