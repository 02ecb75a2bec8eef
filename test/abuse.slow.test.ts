import { expect, test } from 'vitest';
import { callerAt, ok, outcome, race } from './support/caller.ts';
import { expectTooLarge } from './support/oversize.ts';
import { details, PASSWORD, startEmptySite, startSite } from './support/site.ts';

const from = (site, address) => callerAt(site.origin, { 'cf-connecting-ip': address });

/** Returns the first of 30 attempts that is rate limited. */
async function firstHeldBack(guess) {
  for (let n = 1; n <= 30; n++) {
    const { status, headers } = await guess(n);
    if (status === 429) return Number(headers.get('retry-after')) > 0 && n;
  }
}

test('guessing any secret gets 429 with Retry-After within 30 attempts, on pages and on the API', async () => {
  const site = await startEmptySite();
  const reset = (n) => ({ token: `1.${n}.0.0`, password: PASSWORD });
  const guesses = {
    'a set-up token': (who, n) => who.post('/setup', { setup_token: `wrong${n}`, ...details('eve') }),
    'a set-up token, on its page': (who, n) => who.page('/setup', { setup_token: `wrong${n}`, ...details('eve') }),
    'a code': (who, n) => who.get(`/invites/wrong${n}`),
    'a code, on its page': (who, n) => who.page(`/invite/wrong${n}`),
    'a code, by registering': (who, n) => who.post('/auth/register', { code: `wrong${n}`, ...details('eve') }),
    'a code, by rejecting': (who, n) => who.post(`/invites/wrong${n}/reject`),
    'a password': (who, n) => who.post('/auth/login', details(`name${n}`)),
    'a password, on its page': (who, n) => who.page('/login', details(`other${n}`)),
    'a reset token': (who, n) => who.post('/auth/reset', reset(n)),
    'a reset token, on its page': (who, n) => who.page('/auth/reset', reset(n)),
    'a confirmation token': (who, n) => who.post('/auth/verify-email', reset(n)),
  };
  for (const [index, [name, guess]] of Object.entries(guesses).entries())
    expect(await firstHeldBack((n) => guess(from(site, `192.0.2.${index}`), n)), name).toBeGreaterThan(5);
});

test('an IPv6 network shares one rate limit, which also blocks a correct guess until it expires', async () => {
  const site = await startSite();
  const { code } = await site.invite();
  expect(await firstHeldBack((n) => from(site, `2001:db8::${n}`).get(`/invites/wrong${n}`))).toBe(21);
  expect(await outcome(from(site, '2001:db8::ffff').get(`/invites/${code}`))).toBe('429 RATE_LIMITED');
  await ok(from(site, '2001:db8:0:1::1').get(`/invites/${code}`));
  await site.advance('61s');
  await ok(from(site, '2001:db8::1').get(`/invites/${code}`));
});

test('failed logins are rate limited per account, and the owner can still log in', async () => {
  const site = await startSite();
  const guess = (address) => outcome(from(site, address).post('/auth/login', { name: 'root', password: 'wrong' }));
  for (let n = 0; n < 10; n++) await guess(`192.0.2.${n}`);
  expect([await guess('198.51.100.1'), await guess('198.51.100.1'), await guess('198.51.100.1')]).toEqual([
    '401 INVALID_CREDENTIALS',
    '401 INVALID_CREDENTIALS',
    '429 RATE_LIMITED',
  ]);
  await ok(from(site, '203.0.113.1').post('/auth/login', details('root')));
});

test('a class of 40 behind one IP address can register and log in, even with typos', async () => {
  const site = await startSite();
  const { code } = await site.invite({ max_uses: 40, auto_approve: true });
  await race(15, (n) => site.register(`typo${n}`));
  expect(await race(40, (n) => site.register(code, `pupil${n}`))).toEqual({ 200: 40 });
  expect(await race(40, (n) => site.logIn(`pupil${n}`))).toEqual({ 200: 40 });
});

test('requests that need no invite are limited to 100 an hour per IP address', async () => {
  const site = await startSite({ WAITLIST: 'on', OPEN_REGISTRATION: 'on', MAIL_PROVIDER: 'none' });
  const expected = { 200: 100, '429 RATE_LIMITED': 2 };
  expect(await race(102, (n) => site.stranger.post('/waitlist', { email: `w${n}@example.com` }))).toEqual(expected);
  expect(await race(102, () => site.register(undefined))).toEqual(expected);
  await ok(site.register((await site.invite()).code));
});

test('deeply nested or endless input is rejected', async () => {
  const site = await startSite();
  const nested = `${'['.repeat(30_000)}${']'.repeat(30_000)}`;
  for (const body of [nested, `{"metadata":{"a":${nested}}}`, `{"metadata":{"a":${nested.slice(28_500, -28_500)}}}`])
    expect(await outcome(site.admin.post('/invites', body, { 'idempotency-key': 'k' }))).toBe('400 VALIDATION_FAILED');
  for (const path of ['/api/v3/invites/bulk', '/admin/invites/bulk/preview', '/login'])
    await expectTooLarge(site, path, 5 << 20, { chunked: true });
});
