import { expect, test } from 'vitest';
import { ok, outcome, race } from '../support/caller.ts';
import { tokenIn } from '../support/resend.ts';
import { details, startSite } from '../support/site.ts';

const named = (name) => ({ 'idempotency-key': name });

test('the same idempotency key takes effect once and returns the same response, even after later changes', async () => {
  const site = await startSite();
  const [key, ada] = [await site.key(), await site.join({ quota: { max_files: 3 } })];
  const report = (name, body = { files: 1, bytes: 1 }) => key.post(`/users/${ada.id}/usage`, body, named(name));
  site.db.delayMs = 20;
  const answers = await Promise.all([...Array(20).fill('one'), 'two', 'three'].map((name) => ok(report(name))));
  expect(new Set(answers.slice(0, 20).map(JSON.stringify)).size).toBe(1);
  expect(await ok(report('one', { bytes: 1, files: 1 }))).toEqual(answers[0]);
  expect((await ok(ada.get('/me'))).usage.files).toBe(3);

  const invite = await ok(key.post('/invites', { note: 'private' }, named('invite')));
  await ok(site.admin.delete(`/invites/${invite.id}`));
  expect(await ok(key.post('/invites', { note: 'private' }, named('invite')))).toEqual(invite);
  expect(site.db.dump()).not.toMatch(RegExp(`${invite.code}|private`));
});

test('reusing a key with another body or route is rejected, and each caller has their own keys', async () => {
  const site = await startSite({ INVITE_SCHEDULE: '0s' });
  const [key, ada, bob] = [await site.key(), await site.join(), await site.join()];
  const before = site.db.count('invites');
  expect(await race(10, (n) => key.post('/invites', { max_uses: n + 1 }, named('k')))).toEqual({
    200: 1,
    '409 IDEMPOTENCY_KEY_REUSED': 9,
  });
  expect(await outcome(key.post('/invites/bulk', { count: 1 }, named('k')))).toBe('409 IDEMPOTENCY_KEY_REUSED');
  for (const caller of [ada, bob, key.actingAs(ada.id), key.actingAs(bob.id)])
    await ok(caller.post('/invites/generate', {}, named('k')));
  expect(site.db.count('invites')).toBe(before + 5);
  expect(await outcome(key.post('/invites', {}, named('k'.repeat(256))))).toBe('400 VALIDATION_FAILED');
});

test('idempotency keys work on every POST that creates or counts something', async () => {
  const site = await startSite({ WAITLIST: 'on', MAIL_PROVIDER: 'none' });
  const [ada, applicant, { code }] = [await site.join(), await site.apply(), await site.invite()];
  const twice = async (caller, path, body, headers) => {
    const send = () => ok(caller.post(path, body, { ...named(path + typeof body), ...headers }));
    const answer = await send();
    const events = site.db.count('events');
    expect([await send(), site.db.count('events')], path).toEqual([answer, events]);
  };
  await twice(site.stranger, '/auth/register', { code, ...details('eve') });
  await twice(site.stranger, '/waitlist', { email: 'w@example.com' });
  await twice(site.admin, `/waitlist/${site.db.all('select id from waitlist')[0].id}/invite`);
  await twice(site.admin, '/invites/generate');
  await twice(site.admin, '/invites/bulk', { count: 3 });
  await twice(site.admin, '/invites/bulk', 'a@example.com\nnonsense', { 'content-type': 'text/csv' });
  await twice(site.admin, `/users/${ada.id}/invite-grants`, { amount: 2 });
  await twice(site.admin, `/applications/${applicant.id}/approve`);
});

test('a rejected request does not use up its key, and a route that returns a secret ignores the key', async () => {
  const site = await startSite();
  const ada = await site.join();
  expect(await outcome(ada.post('/invites/generate', {}, named('k')))).toBe('403 NO_INVITES_LEFT');
  await ok(site.admin.post(`/users/${ada.id}/invite-grants`, { amount: 1 }));
  await ok(ada.post('/invites/generate', {}, named('k')));

  const make = () => ok(site.admin.post('/api-keys', { name: 'app' }, named('secret')));
  expect((await make()).key).not.toBe((await make()).key);
});

test('a replayed request shows nothing new to a caller who has lost their permissions', async () => {
  const site = await startSite();
  const [moderator, ada] = [await site.join({ role: 'moderator' }), await site.apply()];
  const approve = () => moderator.post(`/applications/${ada.id}/approve`, {}, named('k'));
  const create = () => site.admin.post('/invites', {}, named('k'));
  await ok(approve());
  await ok(site.admin.delete(`/invites/${(await ok(create())).id}`));
  await ok(site.admin.patch(`/users/${moderator.id}`, { role: 'member' }));
  await expect.poll(() => site.db.count('requests where answer is not null')).toBe(2);
  await site.advance('25h');
  await site.fireCron();
  expect([await outcome(approve()), await outcome(create())]).toEqual(['403 FORBIDDEN', '409 ALREADY_DECIDED']);
});

test("replaying a registration returns no status link once the email's owner has taken over the account", async () => {
  const site = await startSite();
  const form = { _once: 'nonce', ...details('ada') };
  const path = `/invite/${(await site.invite()).code}`;
  const first = await site.stranger.page(path, form);
  expect((await site.stranger.page(path, form)).location).toBe(first.location);
  await ok(site.stranger.post('/auth/forgot', { email: form.email }));
  const token = tokenIn(await site.mail.waitFor(form, /Reset/), 'reset');
  await ok(site.stranger.post('/auth/reset', { token, password: 'the real owner' }));
  expect((await site.stranger.page(path, form)).location).toBeNull();
});
