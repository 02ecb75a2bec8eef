import { expect, test } from 'vitest';
import { ok } from '../support/caller.ts';
import { startReceiver } from '../support/receiver.ts';
import { startSite } from '../support/site.ts';

const events = ['invite.created'];
const idsAt = (receiver) => new Set(receiver.requests.map(({ headers }) => headers['webhook-id']));

test('a webhook that is down backs off as a whole, delays no other, and gets everything when it recovers', async () => {
  const site = await startSite();
  const [down, up] = [await startReceiver(site, { events }), await startReceiver(site, { events })];
  down.answer = [503];
  await ok(site.admin.post('/invites/bulk', { count: 76 }));
  await site.settle();
  expect(idsAt(up).size).toBe(76);
  const before = await site.usage();
  for (let hour = 0; hour < 26; hour++) await site.advance('1h');
  expect(down.requests.length).toBeLessThan(45);
  expect((await site.usage()).messages - before.messages).toBeLessThan(35);

  down.answer = [204];
  await site.advance('1h');
  await site.advance('1h');
  expect([idsAt(down).size, site.db.count("jobs where status != 'done'")]).toEqual([76, 0]);
});

test('a 410 disables a webhook until an admin enables it', async () => {
  const site = await startSite();
  const receiver = await startReceiver(site, { events });
  receiver.answer = [410];
  await site.invite();
  await site.settle();
  await site.invite();
  await ok(site.admin.post('/jobs/retry'));
  await site.advance('2d');
  expect(receiver.requests).toHaveLength(1);
  expect((await ok(site.admin.get('/webhooks'))).webhooks).toMatchObject([{ disabled: true }]);
  expect((await site.admin.page('/admin')).text).toMatch(/A webhook is paused.*HTTP 410.*Enable it again/);

  receiver.answer = [204];
  expect(await ok(site.admin.post(`/webhooks/${receiver.id}/enable`))).toMatchObject({ disabled: false });
  await site.invite();
  await site.settle();
  expect([receiver.requests.length, idsAt(receiver).size]).toEqual([3, 2]);
});

test('deliveries to a webhook that never recovers die after 30 days, and a week later hold no data', async () => {
  const site = await startSite();
  const receiver = await startReceiver(site, { events });
  receiver.answer = [410];
  await ok(site.admin.post('/invites/bulk', { count: 3 }));
  const after = async (wait) => {
    await site.advance(wait);
    await site.fireCron();
    return site.db.all("select distinct status, payload is null as cleared from jobs where subscriber like 'webhook%'");
  };
  expect(await after('29d')).toEqual([{ status: 'pending', cleared: 0 }]);
  expect(await after('2d')).toEqual([{ status: 'dead', cleared: 0 }]);
  expect(await after('8d')).toEqual([{ status: 'dead', cleared: 1 }]);
});

test('a pile of deliveries that an endpoint refuses does not hold back one that it takes', async () => {
  const site = await startSite();
  const receiver = await startReceiver(site, { events: [...events, 'api_key.created'] });
  receiver.answerFor = ({ type }) => (type === 'invite.created' ? [400] : [204]);
  await ok(site.admin.post('/invites/bulk', { count: 40 }));
  await site.settle();
  await expect.poll(() => site.db.count('jobs where queued_until > ?', site.now())).toBe(0);
  await site.advance('1h');
  await site.key();
  await site.advance('61m');
  expect(receiver.of('api_key.created')).toHaveLength(1);
});

test('deliveries that had already failed, as before an upgrade or a retry, still pause a webhook that is down', async () => {
  const site = await startSite();
  const receiver = await startReceiver(site, { events });
  receiver.answer = [410];
  await ok(site.admin.post('/invites/bulk', { count: 20 }));
  await site.settle();
  site.db.run(
    "update jobs set error = 'HTTP 503', attempts = 3, failing_since = ? where status = 'pending'",
    site.now(),
  );
  receiver.answer = [503];
  receiver.requests.length = 0;
  await ok(site.admin.post(`/webhooks/${receiver.id}/enable`));
  for (let hour = 0; hour < 26; hour++) await site.advance('1h');
  expect(receiver.requests.length).toBeLessThan(50);
  expect(site.db.count("jobs where status = 'dead'")).toBe(0);
  expect((await ok(site.admin.get('/destinations'))).destinations).toMatchObject([
    { host: new URL(receiver.url).host },
  ]);
});
