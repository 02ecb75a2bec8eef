import { expect, test } from 'vitest';
import { ok } from './support/caller.ts';
import { withHooks } from './support/hooks.ts';
import { startReceiver } from './support/receiver.ts';
import { startSite } from './support/site.ts';

/** The batches that a call sends for its change. */
async function batchesOf(site, call) {
  await site.settle();
  const start = site.db.trips.length;
  await ok(call());
  return site.db.trips.slice(start).filter((body) => body.includes('insert into events'));
}

const createInvite = (site) => batchesOf(site, () => site.admin.post('/invites', { max_uses: 5 }));

test('once an isolate has made a change, creating an invite sends under 7 KB, and looks the session up once', async () => {
  const [batch, ...others] = await createInvite(await startSite());
  expect(others).toEqual([]);
  expect(batch.length).toBeLessThan(7000);
  expect(batch.match(/from sessions/g)).toHaveLength(1);
});

test('accepting an invite sends under 16 KB, and looks the session up once', async () => {
  const site = await startSite();
  const [member, { code }] = [await site.join(), await site.invite({ role: 'moderator' })];
  const [batch, ...others] = await batchesOf(site, () => member.post(`/invites/${code}/accept`));
  expect(others).toEqual([]);
  expect(batch.length).toBeLessThan(16_000);
  expect(batch.match(/from sessions/g)).toHaveLength(1);
});

test('a hook is not asked again because another isolate added the first webhook', async () => {
  const asked = [];
  const site = await startSite(await withHooks({ beforeCreateInvite: (attempt) => void asked.push(attempt) }));
  site.db.run(
    "insert into webhooks (id, url, nonce, events, created_at) values ('1', 'https://example.invalid', '', '[]', 0)",
  );
  expect(await createInvite(site)).toHaveLength(2);
  expect(asked).toHaveLength(1);
});

test('a webhook gets the very next event, with no extra round trip in the isolate that added it', async () => {
  const site = await startSite();
  const [without] = await createInvite(site);
  const receiver = await startReceiver(site);
  const batches = await createInvite(site);
  expect(batches).toHaveLength(1);
  expect(batches[0].length).toBeGreaterThan(without.length + 3000);
  await receiver.waitFor('invite.created');
});

test('a webhook that another isolate added misses nothing, and one change is built again', async () => {
  const site = await startSite();
  const receiver = await startReceiver(site);
  const [row] = site.db.all('select id, url, nonce, created_at from webhooks');
  await ok(site.admin.delete(`/webhooks/${receiver.id}`));
  await createInvite(site);

  site.db.run('insert into webhooks (id, url, nonce, created_at) values (?, ?, ?, ?)', ...Object.values(row));
  expect(await createInvite(site)).toHaveLength(2);
  expect(await createInvite(site)).toHaveLength(1);
  await receiver.waitFor('invite.created', 2);
  await site.settle();
  expect([receiver.of('invite.created').length, site.db.count('invites')]).toEqual([2, 3]);
});
