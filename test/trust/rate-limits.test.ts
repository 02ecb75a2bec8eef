// Rate limits stop guessers, let honest people through, and reveal nothing.

import { request } from 'node:http';
import { expect, test } from 'vitest';
import { callerAt, ok, outcome, race } from '../support/caller.ts';
import { serveLoopback } from '../support/loopback.ts';
import { tokenIn } from '../support/resend.ts';
import { details, PASSWORD, startSite } from '../support/site.ts';

const WRONG = '401 INVALID_CREDENTIALS';
const LIMITED = '429 RATE_LIMITED';

test('a read-only API key tests no password, and moves no counter', async () => {
  const site = await startSite();
  const ada = await site.join();
  const key = await site.key({ read_only: true });
  for (const current_password of ['wrong', PASSWORD]) {
    const guess = () => key.actingAs(ada.id).patch('/me', { name: 'eve', current_password });
    expect(await race(11, guess)).toEqual({ '403 FORBIDDEN': 11 });
  }
  expect(await outcome(key.post('/auth/register', { code: 'wrong', ...details('eve') }))).toBe('403 FORBIDDEN');
  expect(site.db.count('attempts')).toBe(0);
});

test('a password reset lets its owner in at once, however many wrong passwords came before', async () => {
  const site = await startSite();
  const ada = await site.join();
  await race(10, () => site.logIn(ada.email, 'wrong'));
  await race(10, () => ada.patch('/me', { current_password: 'wrong' }));
  expect(await outcome(site.logIn(ada.email))).toBe(LIMITED);
  await ok(site.stranger.post('/auth/forgot', { email: ada.email }));
  const token = tokenIn(await site.mail.waitFor(ada, /Reset/), '/auth/reset');
  await ok(site.stranger.post('/auth/reset', { token, password: PASSWORD }));
  await ok(site.signedIn(await ok(site.logIn(ada.email))).patch('/me', { current_password: PASSWORD }));
});

test("with Guestlist-Client-IP, a stranger's typos leave the owner their own attempts", async () => {
  const site = await startSite();
  const [ada, { key }] = [await site.join(), await site.key()];
  const logIn = (caller, password, ip) =>
    caller.post('/auth/login', { name: ada.name, password }, { 'guestlist-client-ip': ip });
  expect(await race(12, () => logIn(site.as(key), 'wrong', '192.0.2.1'))).toEqual({ [WRONG]: 10, [LIMITED]: 2 });
  await ok(logIn(site.as(key), PASSWORD, '2001:db8::1'));
  expect(await outcome(logIn(site.as(key), PASSWORD, 'unknown'))).toBe('400 VALIDATION_FAILED');
  // Without a key the header means nothing, and with one, making up addresses does not go on for ever.
  expect(await race(3, (n) => logIn(site.stranger, 'wrong', `198.51.100.${n}`))).toEqual({ [WRONG]: 2, [LIMITED]: 1 });
  expect(await race(95, (n) => logIn(site.as(key), 'wrong', `203.0.113.${n}`))).toEqual({ [WRONG]: 90, [LIMITED]: 5 });
});

test.each([
  ['a login', (site, password) => site.logIn('root', password)],
  ['a current password', (site, current_password) => site.admin.patch('/me', { name: 'admin', current_password })],
])('of 60 guesses at %s that arrive at once, only ten are checked', async (_name, guess) => {
  const site = await startSite();
  // Every second round trip is held, so no guess has failed yet when the last one arrives.
  const held = Promise.withResolvers();
  let [checked, refused] = [0, 0];
  site.db.fault = (body) => /rollback to start|insert into events/.test(body) && ++checked && held.promise;
  const outcomes = race(60, () => guess(site, 'wrong').finally(() => refused++));
  await expect.poll(() => checked + refused).toBe(60);
  expect(checked).toBe(10);
  held.resolve();
  expect(await outcomes).toEqual({ [WRONG]: 10, [LIMITED]: 50 });
  expect(await outcome(guess(site, PASSWORD))).toBe(LIMITED);
});

test('the right password uses up no attempt, even when the request is refused', async () => {
  const site = await startSite();
  const [applicant, ada] = [await site.apply(), await site.join()];
  expect(await outcome(site.logIn(applicant.name))).toBe('403 ACCOUNT_PENDING');
  expect(await outcome(ada.patch('/me', { name: 'root', current_password: PASSWORD }))).toBe('409 NAME_TAKEN');
  await ok(ada.patch('/me', { name: 'ada', current_password: PASSWORD }));
  expect(site.db.count('attempts')).toBe(0);
});

test('asking for taken emails counts against a limit, with or without an invite or an account', async () => {
  const site = await startSite({ OPEN_REGISTRATION: 'on' });
  const [ada, { code }] = [await site.join(), await site.invite()];
  const { email } = site.admin;
  for (const invite of [undefined, code])
    expect(await race(103, () => site.register(invite, 'eve', { email }))).toEqual({
      '409 EMAIL_TAKEN': 100,
      [LIMITED]: 3,
    });
  expect(await race(7, () => ada.patch('/me', { email, current_password: PASSWORD }))).toEqual({
    '409 EMAIL_TAKEN': 5,
    [LIMITED]: 2,
  });
});

test("the waitlist's limit counts a member's email like any other, even when the form is sent twice", async () => {
  const site = await startSite({ WAITLIST: 'on' });
  for (const [n, email] of [site.admin.email, 'new@example.com'].entries()) {
    const visitor = callerAt(site.origin, { 'cf-connecting-ip': `192.0.2.${n}` });
    await race(98, () => visitor.post('/waitlist', { email: 'filler@example.com' }));
    const send = async () => (await visitor.page('/waitlist', { _once: 'a', email })).status;
    expect([await send(), await send(), await send()], email).toEqual([303, 303, 429]);
  }
  await site.settle();
  expect(site.mail.to('new@example.com')).toHaveLength(1);
});

test("the caller is checked before an upload is read, and before an operator's hook runs", async () => {
  const hooksCalled = [];
  const TEST_HOOKS_URL = await serveLoopback(({ url }) => hooksCalled.push(url.pathname) && [200, {}]);
  // In-process, the Worker gets a request only once its body has ended.
  const site = await startSite(
    { TEST_HOOKS: 'generateCode,beforeCreateInvite', TEST_HOOKS_URL },
    { worker: 'workerd' },
  );
  const callers = [
    [site.as('junk'), '401 UNAUTHENTICATED'],
    [await site.key({ read_only: true }), '403 FORBIDDEN'],
  ];
  for (const [caller, refusal] of callers) {
    for (const path of ['/invites', '/invites/generate', '/invites/1/renew'])
      expect(await outcome(caller.post(path)), path).toBe(refusal);
  }
  expect(hooksCalled).toEqual([]);

  // These uploads never end, so only a caller who is refused first gets an answer.
  for (const [path, status] of [
    ['/api/v3/invites/bulk', 401],
    ['/admin/invites/bulk/preview', 303],
  ]) {
    const headers = { authorization: 'Bearer junk', 'content-type': 'text/csv' };
    const upload = request(site.origin + path, { method: 'POST', headers, agent: false }).on('error', () => {});
    upload.write('ada@example.com\n');
    await expect.poll(() => site.logs.join()).toContain(`"route":"${path}","status":${status}`);
    upload.destroy();
  }
});
