import { expect, inject, test } from 'vitest';
import { addAppsAndFactors, appsAndFactorsPaths } from '../../bench/apps-community.ts';
import { addCommunity, consolePages, nthId } from '../../bench/community.ts';
import { addApp } from '../support/oidc.ts';
import { startSite } from '../support/site.ts';

/** The rows that sqld says each page read. Turso bills for these. */
async function rowsReadWith(members) {
  const site = await startSite({ WAITLIST: 'on' }, { engine: 'sqld' });
  await site.settle();
  const app = await addApp(site);
  addCommunity(site.db.database, site.admin.id, members);
  addAppsAndFactors(site.db.database, app.id, members);
  const [{ id }] = site.db.all(`select ${nthId(members / 4 + 1)} as id`);
  const pages = [
    ...consolePages(id, site.admin.id),
    ...appsAndFactorsPaths(id, app.id),
    ['the invites', '/invites'],
    ['a preview', '/invite/c5'],
  ];
  const found = {};
  for (const [name, path] of pages) {
    const before = site.db.rowsRead;
    expect((await site.admin.page(path)).status, name).toBe(200);
    found[name] = site.db.rowsRead - before;
    expect(found[name], name).toBeGreaterThan(0);
  }
  return found;
}

test.skipIf(!inject('sqld'))('no page reads more rows in a community ten times the size', async () => {
  const [small, large] = [await rowsReadWith(1000), await rowsReadWith(10_000)];
  // These count, up to a thousand, which the small community does not reach.
  const counting = {
    '/admin': 2000,
    '/admin/tree': 1000,
    '/admin/memberships': 1000,
    '/admin/groups': 1000,
    '/api/v3/groups': 1000,
  };
  const growing = Object.keys(small).filter((name) => large[name] > small[name] * 1.5 + (counting[name] ?? 0));
  expect(growing.map((name) => `${name}: ${small[name]} to ${large[name]}`)).toEqual([]);
});
