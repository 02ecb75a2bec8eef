import { expect, inject, test } from 'vitest';
import { addMembers, nthId, numberSeries } from '../../bench/community.ts';
import { ok } from '../support/caller.ts';
import { startSite } from '../support/site.ts';

/** Follows a list to its end. It returns the items, and the most rows that sqld read for one page. */
async function follow(site, path, key) {
  const found = { items: [], pages: 0, mostRowsRead: 0 };
  for (let cursor = ''; cursor !== null; found.pages++) {
    const before = site.db.rowsRead;
    const page = await ok(site.admin.get(`${path}${cursor && `&cursor=${cursor}`}`));
    found.mostRowsRead = Math.max(found.mostRowsRead, site.db.rowsRead - before);
    found.items.push(...page[key]);
    cursor = page.next_cursor;
  }
  return found;
}

/**
 * Each member has an invite and is in one group. A few are suspended, and a few have a username that differs from their
 * email. The tree has two branches, each mostly wide, with one long chain.
 */
async function communityOf(members) {
  const site = await startSite({}, { engine: 'sqld' });
  await site.settle();
  addMembers(site.db.database, site.admin.id, members, 'iif(i < 3, 0, iif(i % 3, 2 - i % 2, max(i - 6, 2 - i % 2)))');
  site.db.database.exec(`
    update users set name = 'x' || name where name glob 'm0_*' and rowid % 300 = 0;
    update users set suspended_at = 1 where rowid % 700 = 0;
    insert into group_members select id, iif(rowid % 100, 'many', 'few') from users;
    ${numberSeries(members)} insert into invites (id, code, code_key, created_by_id, from_allowance, role, max_uses, auto_approve, share_inviter_name, ended, created_at)
    select ${nthId('i', 1)}, i, i, ${nthId('i')}, 1, 'member', 1, 0, 1, iif(i % 900, null, 'canceled'), 0 from n`);
  return site;
}

const idsOf = (site, query) => site.db.all(query).map(({ id }) => id);
const SUSPENDED = "select id from users where status = 'suspended'";

const FEW = 'select id from users where rowid % 100 = 0';
const BY_PREFIX = "order by name not glob 'm0_*', iif(name glob 'm0_*', name, email)";

/** Each list, and its ids in order by a query that reads everything. */
const LISTS = {
  '/invites?scope=all&status=canceled': [
    'invites',
    `select id from invites where ended is not null or created_by_id in (${SUSPENDED}) order by id desc`,
  ],
  '/users?q=m0_&group=few': ['users', `${FEW} ${BY_PREFIX}`],
  '/users?q=@example.com&group=few': ['users', `${FEW} order by id desc`],
  '/users?group=many&status=suspended': ['users', 'select 1 where false'],
};

test.skipIf(!inject('sqld'))('a search for suspended members reads only them, and gives them on one page', async () => {
  const site = await communityOf(5000);
  for (const [q, order] of [
    ['m0_', BY_PREFIX],
    ['@example.com', 'order by id desc'],
  ]) {
    const { items, pages, mostRowsRead } = await follow(site, `/users?q=${q}&status=suspended`, 'users');
    expect([items.map(({ id }) => id), pages]).toEqual([idsOf(site, `${SUSPENDED} ${order}`), 1]);
    expect(mostRowsRead).toBeLessThan(200);
  }
});

test.skipIf(!inject('sqld'))(
  'a list whose filter has no index finds everything, and no page reads more in a larger community',
  async () => {
    const mostRowsRead = [];
    for (const members of [5000, 11_000]) {
      const site = await communityOf(members);
      const most = {};
      for (const [path, [key, query]] of Object.entries(LISTS)) {
        const { items, mostRowsRead } = await follow(site, path, key);
        expect(
          items.map(({ id }) => id),
          path,
        ).toEqual(idsOf(site, query));
        most[path] = mostRowsRead;
      }
      mostRowsRead.push(most);
    }
    const [small, large] = mostRowsRead;

    for (const path of Object.keys(LISTS)) expect(large[path], path).toBeLessThan(small[path] * 1.25);
  },
);

test.skipIf(!inject('sqld'))(
  "a member's descendants are all listed with their depth, and no page reads more in a larger branch",
  async () => {
    const mostRowsRead = [];
    for (const members of [6000, 12_000]) {
      const site = await communityOf(members);
      const [root] = idsOf(site, `select ${nthId(1)} as id`);
      const found = await follow(site, `/users/${root}/tree?limit=100`, 'descendants');
      expect(found.items.map(({ id, depth }) => ({ id, depth }))).toEqual(
        site.db.all(
          `with recursive branch(id, depth) as (select ?, 0 union all select users.id, depth + 1 from branch join users on invited_by_id = branch.id)
        select * from branch where depth order by id`,
          root,
        ),
      );
      mostRowsRead.push(found.mostRowsRead);
    }

    expect(mostRowsRead[1]).toBeLessThan(mostRowsRead[0] * 1.25);
  },
  120_000,
);

test('the console says when a page is empty and the search goes on, and its export has every match', async () => {
  const site = await startSite();
  addMembers(site.db.database, site.admin.id, 4500, '0');
  site.db.run("update users set email = 'root@elsewhere.example' where name = 'root'");
  site.db.run("update users set suspended_at = 1 where name glob 'm0_*' and name != 'm0_1'");
  const path = '/admin/members?q=@example.com&status=active';
  const { html } = await site.admin.page(path);
  expect(html).toContain('No matches on this page');
  expect((await site.admin.page(`${path}&cursor=${'0'.repeat(19)}`)).html).toContain('No more matches');
  expect(html).toContain('rel="next"');
  expect((await site.admin.page(`${path}&format=csv`)).html).toContain('m0_1@example.com');
});
