import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { nthId, numberSeries } from '../../bench/community.ts';
import { ok } from '../support/caller.ts';
import { guestlist, scratchFolder } from '../support/cli.ts';
import { startDatabase } from '../support/database.ts';
import { startSite } from '../support/site.ts';

async function startSiteWithLargeInvites(count) {
  const site = await startSite();
  const metadata = JSON.stringify({ text: '"é'.repeat(1000) });
  site.db.run(
    `${numberSeries(count)} insert into invites (id, code, code_key, created_by_id, from_allowance, role, uses, max_uses, auto_approve, share_inviter_name, metadata, created_at)
      select ${nthId('i')}, 'c' || i, 'c' || i, ?, 0, 'member', 0, 1, 0, 1, ?, 0 from n`,
    site.admin.id,
    metadata,
  );
  return site;
}

test('1,002 invites with 4 KB of metadata each are backed up and restored, also from one page over 5 MB', async () => {
  const [site, folder] = [await startSiteWithLargeInvites(1002), scratchFolder()];
  expect(await guestlist(folder, ['backup', 'new.gz'], site.vars)).toMatchObject({ exitCode: 0 });

  // The first release wrote pages of 1,000 rows, whatever their size.
  const lines = gunzipSync(readFileSync(join(folder, 'new.gz')))
    .toString()
    .trim()
    .split('\n')
    .map(JSON.parse);
  const [first, ...rest] = lines.filter(({ table }) => table === 'invites');
  first.rows.push(...rest.flatMap(({ rows }) => rows));
  expect(Buffer.byteLength(JSON.stringify(first))).toBeGreaterThan(5_300_000);
  const oneLargePage = lines.filter((line) => !rest.includes(line)).map((line) => `${JSON.stringify(line)}\n`);
  writeFileSync(join(folder, 'old.gz'), gzipSync(oneLargePage.join('')));

  for (const file of ['new.gz', 'old.gz']) {
    const target = await startDatabase({ migrated: false });
    expect(await guestlist(folder, ['restore', file], { ...site.vars, ...target.vars })).toMatchObject({ exitCode: 0 });
    expect(target.all('select * from invites')).toEqual(site.db.all('select * from invites'));
  }
});

test('2,600 such invites are exported, as CSV and in their creator’s own data', async () => {
  const site = await startSiteWithLargeInvites(2600);
  const csv = await site.admin.page('/admin/invites?format=csv');
  expect([csv.status, csv.html.trim().split('\n').length]).toEqual([200, 2601]);
  const { invites, user } = await ok(site.admin.get('/me/export'));
  expect([new Set(invites.map(({ id }) => id)).size, invites.length, user.name]).toEqual([2600, 2600, 'root']);
});
