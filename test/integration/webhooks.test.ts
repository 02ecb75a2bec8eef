import { verifyWebhook } from 'guestlist-client';
import { Webhook } from 'standardwebhooks';
import { expect, test } from 'vitest';
import { ok, outcome } from '../support/caller.ts';
import { startReceiver } from '../support/receiver.ts';
import { startSite } from '../support/site.ts';

test('the Standard Webhooks library and our client both accept a delivery, and both reject a modified one', async () => {
  const site = await startSite();
  const receiver = await startReceiver(site);
  const ada = await site.join({ name: 'ada', note: 'Zoë ✓' });
  const { headers, text, body } = await receiver.waitFor('user.approved');
  expect(body.data).toMatchObject({
    user_id: ada.id,
    user: { name: 'ada', status: 'active' },
    actor: { name: 'root' },
  });
  expect(new Webhook(receiver.secret).verify(text, headers)).toEqual(body);
  expect(await verifyWebhook(receiver.secret, headers, text)).toEqual(body);
  expect(() => new Webhook(receiver.secret).verify(`${text} `, headers)).toThrow();
  expect(await verifyWebhook(receiver.secret, headers, `${text} `)).toBeUndefined();

  const signedAt = (time) =>
    new Headers({
      'webhook-id': 'msg_1',
      'webhook-timestamp': String(Math.floor(time / 1000)),
      'webhook-signature': `v1,${'A'.repeat(43)}= ${new Webhook(receiver.secret).sign('msg_1', new Date(time), text)}`,
    });
  expect(await verifyWebhook(receiver.secret, signedAt(Date.now()), text)).toEqual(body);
  expect(await verifyWebhook(receiver.secret, signedAt(Date.now() - 600_000), text)).toBeUndefined();
  expect(await verifyWebhook(receiver.secret, {}, text)).toBeUndefined();

  const created = await receiver.waitFor('invite.created');
  expect(new Webhook(receiver.secret).verify(created.text, created.headers).data.invite).toMatchObject({
    note: 'Zoë ✓',
    code: null,
    url: null,
  });
  expect(site.db.dump() + JSON.stringify(await ok(site.admin.get('/webhooks')))).not.toContain(
    receiver.secret.slice(6),
  );
});

test('each webhook gets the events that it subscribes to, and is told which user was deleted', async () => {
  const site = await startSite();
  const [all, some] = [
    await startReceiver(site),
    await startReceiver(site, { events: ['user.deleted', 'session.started'] }),
  ];
  const ada = await site.join({ name: 'ada' });
  await ok(site.admin.delete(`/users/${ada.id}`));
  await site.settle();
  const typesAt = ({ requests }) => requests.map(({ body }) => body.type).sort();
  expect(typesAt(some)).toEqual(['session.started', 'user.deleted']);
  expect(typesAt(all)).toEqual([
    'invite.accepted',
    'invite.created',
    'user.approved',
    'user.deleted',
    'user.registered',
    'webhook.created',
  ]);
  expect((await some.waitFor('user.deleted')).body.data.user.email).toBe('ada@example.com');
  expect(site.db.dump()).not.toContain('ada@example.com');
});

test('a delivery is retried with the same id and bytes, follows no redirect, and can be sent again', async () => {
  const site = await startSite();
  const receiver = await startReceiver(site, { events: ['invite.created'] });
  receiver.answer = [307, '', { location: '/elsewhere' }];
  await site.invite();
  const first = await receiver.waitFor('invite.created');
  await site.settle();
  expect((await site.admin.page(`/admin/webhooks/${receiver.id}`)).text).toContain('The endpoint returned HTTP 307.');
  receiver.answer = [200];
  await site.advance('1m');

  const { deliveries } = await ok(site.admin.get(`/webhooks/${receiver.id}/deliveries`));
  expect(deliveries).toMatchObject([{ status: 'done', event_type: 'invite.created' }]);
  const sent = receiver.requests.length;
  expect((await site.admin.page(`/admin/webhooks/${receiver.id}/${deliveries[0].id}/resend`, {})).status).toBe(303);
  await receiver.waitFor('invite.created', sent + 1);
  for (const { url, headers, text } of receiver.requests)
    expect([url.pathname, headers['webhook-id'], text]).toEqual(['/hook', first.headers['webhook-id'], first.text]);
});

test('deleting a webhook drops its pending deliveries', async () => {
  const site = await startSite();
  const down = await startReceiver(site);
  down.answer = [503];
  await site.invite();
  await site.settle();
  await ok(site.admin.delete(`/webhooks/${down.id}`));
  await site.settle();
  const tries = down.requests.length;
  await site.advance('1h');
  expect(down.requests.length).toBe(tries);
});

test('a webhook URL must use https, or may be on localhost if Guestlist is too', async () => {
  const site = await startSite({ PUBLIC_URL: 'https://join.example.com' });
  const bad = [
    'http://example.com',
    'http://127.0.0.1:1',
    'https://localhost',
    'https://0x7f.1',
    'https://[::1]',
    'https://a:b@example.com',
    'ftp://example.com',
    'nonsense',
  ];
  for (const url of bad)
    expect(Object.keys((await site.admin.post('/webhooks', { url })).body.validation_errors.field_errors), url).toEqual(
      ['url'],
    );
  const typo = await site.admin.post('/webhooks', { url: 'https://example.com', events: ['user.aproved'] });
  expect(Object.keys(typo.body.validation_errors.field_errors)).toEqual(['events']);
  // It subscribes to an event that never happens in this test, so that nothing is sent.
  await ok(site.admin.post('/webhooks', { url: 'https://hooks.invalid/', events: ['referral.milestone'] }));
});

test('the admin console creates API keys and webhooks, and shows each secret once', async () => {
  const site = await startSite();
  const [key] = /glk_[\w-]+/.exec((await site.admin.page('/admin/keys', { name: 'CRM', read_only: 'on' })).html);
  await ok(site.as(key).get('/users'));
  expect((await site.admin.page('/admin/keys')).html).not.toContain(key);
  await site.admin.page(`/admin/keys/${site.db.all('select id from api_keys')[0].id}/revoke`, {});
  expect(await outcome(site.as(key).get('/users'))).toBe('401 UNAUTHENTICATED');

  const add = (events) => site.admin.page('/admin/webhooks', { url: 'http://127.0.0.1:1', events });
  expect((await add('user.aproved')).text).toContain('Unknown event type.');
  expect((await add('user.approved, user.denied')).html).toContain('whsec_');
  expect((await ok(site.admin.get('/webhooks'))).webhooks).toMatchObject([
    { events: ['user.approved', 'user.denied'] },
  ]);
});
