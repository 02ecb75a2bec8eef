import { expect, test } from 'vitest';
import { stepOfCode } from '../../src/core/features/credentials/totp-codes.ts';
import { ok, outcome, race } from '../support/caller.ts';
import { startFactorSite, totpAt, withPassword } from '../support/factors.ts';
import { PASSWORD } from '../support/site.ts';

const WRONG = '401 INVALID_CREDENTIALS';

// RFC 6238, appendix B, for SHA-1. Its codes have eight digits, of which six-digit codes are the end.
test.each([
  [59, '94287082'],
  [1111111109, '07081804'],
  [1111111111, '14050471'],
  [1234567890, '89005924'],
  [2000000000, '69279037'],
  [20000000000, '65353130'],
])("RFC 6238's code for the time %i is accepted one step either side, and no further", (seconds, digits) => {
  const [secret, code, step] = ['GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ', digits.slice(2), Math.floor(seconds / 30)];
  expect(totpAt(secret, seconds * 1000)).toBe(code);
  const steps = [-1, 0, 1, 2].map((offset) => stepOfCode(secret, code, (seconds + offset * 30) * 1000));
  expect(steps).toEqual([step, step, step, undefined]);
});

test('TOTP needs the password and a confirmed email, is turned on by one right code, and ends the other sessions', async () => {
  const site = await startFactorSite();
  const ada = await site.join();
  expect((await ada.post('/me/totp', withPassword)).body.message).toContain('Confirm your email');
  await site.confirmEmail(ada);
  expect([
    await outcome(ada.post('/me/totp')),
    await outcome(ada.post('/me/totp', { current_password: 'no' })),
  ]).toEqual(['400 VALIDATION_FAILED', WRONG]);
  const { secret, uri } = await ok(ada.post('/me/totp', withPassword));
  expect(Object.fromEntries(new URL(uri).searchParams)).toMatchObject({
    secret,
    issuer: 'Guestlist',
    digits: '6',
    period: '30',
  });
  const other = site.signedIn(await ok(site.logIn(ada.name)));
  const code = totpAt(secret, site.now());
  expect(await outcome(other.post('/me/totp/confirm', { code }))).toBe('404 NOT_FOUND');
  expect(await outcome(ada.post('/me/totp/confirm', { code: totpAt(secret, 0) }))).toBe(WRONG);

  const { recovery_codes } = await ok(ada.post('/me/totp/confirm', { code: ` ${code.slice(0, 3)} ${code.slice(3)}` }));
  expect(new Set(recovery_codes).size).toBe(10);
  expect([(await ok(ada.get('/me'))).two_factor, await outcome(other.get('/me'))]).toEqual([
    true,
    '401 UNAUTHENTICATED',
  ]);
  expect(await outcome(site.secondFactor(await site.challengeFor(ada), { code }))).toBe(WRONG);
  await site.mail.waitFor(ada, /authenticator app was added/);
  const stored = JSON.stringify(
    ['totp_secrets', 'recovery_codes', 'jobs', 'events'].map((table) => site.db.all(`select * from ${table}`)),
  );
  expect([stored.includes(secret), stored.includes(recovery_codes[0].replaceAll('-', ''))]).toEqual([false, false]);

  await ok(ada.delete('/me/totp'));
  await site.mail.waitFor(ada, /authenticator app was removed/);
  expect([await outcome(site.logIn(ada.name)), site.db.count('recovery_codes')]).toEqual(['200', 0]);
});

test('an unfinished replacement leaves the earlier app working', async () => {
  const site = await startFactorSite();
  const ada = await site.confirmedMember();
  const app = await site.addTotp(ada);
  await ok(ada.post('/me/totp'));
  await ok(site.secondFactor(await site.challengeFor(ada), { code: await app.nextCode() }));
});

test('a password alone makes no session and no cookie, and each step takes two round trips', async () => {
  const site = await startFactorSite({ GATE_DOMAIN: 'localhost' });
  const ada = await site.confirmedMember();
  const app = await site.addTotp(ada);
  const sessions = site.db.count('sessions');
  const { status, body, headers } = await site.logIn(ada.name);
  expect([status, body.code, body.methods, headers.getSetCookie()]).toEqual([
    401,
    'SECOND_FACTOR_REQUIRED',
    ['totp', 'recovery_code'],
    [],
  ]);
  expect([site.db.count('sessions'), await outcome(site.as(body.challenge).get('/me'))]).toEqual([
    sessions,
    '401 UNAUTHENTICATED',
  ]);

  expect(await site.countTrips(() => site.logIn(ada.name).then(() => ({ status: 200 })))).toBe(2);
  const code = await app.nextCode();
  expect(await site.countTrips(() => site.secondFactor(body.challenge, { code }))).toBe(2);
  expect(await outcome(site.secondFactor(body.challenge, { code: await app.nextCode() }))).toBe(WRONG);
  expect(site.db.all('select methods from sessions order by id desc limit 1')).toEqual([
    { methods: '["password","totp"]' },
  ]);
  for (let n = 0; n < 15; n++) expect(await outcome(site.logIn(ada.name))).toBe('401 SECOND_FACTOR_REQUIRED');
});

test('a code or a recovery code works once, even in a race, and on any path', async () => {
  const site = await startFactorSite();
  const ada = await site.confirmedMember();
  const app = await site.addTotp(ada);
  for (const code of [await app.nextCode(), app.recovery_codes[0].toUpperCase().replaceAll('-', ' ')]) {
    const challenges = [await site.challengeFor(ada), await site.challengeFor(ada), await site.challengeFor(ada)];
    expect(await race(3, (n) => site.secondFactor(challenges[n], { code }))).toEqual({ 200: 1, [WRONG]: 2 });
    expect(await outcome(ada.post('/auth/reauthenticate', { code }))).toBe(WRONG);
  }
  expect((await site.mail.waitFor(ada, /recovery code was used/)).text).toContain('Recovery codes left: 9');

  const { recovery_codes } = await ok(ada.post('/me/recovery-codes'));
  expect(await outcome(ada.post('/auth/reauthenticate', { code: app.recovery_codes[1] }))).toBe(WRONG);
  await ok(ada.post('/auth/reauthenticate', { code: recovery_codes[0] }));
});

test('ten wrong codes are all that an account gets, however they arrive, and a password reset clears none', async () => {
  const site = await startFactorSite();
  const ada = await site.confirmedMember();
  const [app, device] = [await site.addTotp(ada), await site.addPasskey(ada)];
  const challenges = await Promise.all(
    [ada.name, ada.name.toUpperCase(), ada.email].map((name) => site.challengeFor({ name })),
  );
  const guess = (n) =>
    n % 4 === 3
      ? ada.post('/auth/reauthenticate', { code: 'abc' })
      : site.stranger.post(
          '/auth/second-factor',
          { challenge: challenges[n % 4], code: n % 2 ? 'aaaa-bbbb' : totpAt(app.secret, 0) },
          { 'cf-connecting-ip': `192.0.2.${n}` },
        );
  expect(await race(30, guess)).toEqual({ [WRONG]: 10, '429 RATE_LIMITED': 20 });

  const reset = await site.resetPassword(ada);
  expect([reset.body, reset.headers.getSetCookie()]).toEqual([{ ok: true }, []]);
  const challenge = await site.challengeFor(ada);
  expect(await outcome(site.secondFactor(challenge, { code: await app.nextCode() }))).toBe('429 RATE_LIMITED');
  await ok(site.secondFactor(challenge, { credential: await site.sign(device, { challenge }) }));
  await site.skip('15m');
  await ok(site.secondFactor(await site.challengeFor(ada), { code: await app.nextCode() }));
});

test('a login that waits for its second factor ends with time, a new password, a suspension or a deletion', async () => {
  const site = await startFactorSite();
  const endings = [
    () => site.skip('10m'),
    (ada) => ok(ada.post('/auth/password', { ...withPassword, password: `new ${PASSWORD}` })),
    (ada) => ok(ada.post('/auth/logout-all')),
    (ada) => ok(site.admin.post(`/users/${ada.id}/suspend`)),
    (ada) => ok(site.admin.delete(`/users/${ada.id}`)),
  ];
  for (const end of endings) {
    const ada = await site.confirmedMember();
    const [app, challenge] = [await site.addTotp(ada), await site.challengeFor(ada)];
    await end(ada);
    const { body } = await site.secondFactor(challenge, { code: await app.nextCode() });
    expect(body, String(end)).toMatchObject({
      code: 'INVALID_CREDENTIALS',
      message: 'This login has expired. Log in again.',
    });
  }
});

test('a factor that is added while a password is being checked still stops that login', async () => {
  const site = await startFactorSite();
  const ada = await site.confirmedMember();
  const [arrived, released] = [Promise.withResolvers(), Promise.withResolvers()];
  site.db.fault = (body) => {
    if (!body.includes('session.started')) return;
    arrived.resolve();
    return released.promise;
  };
  const login = site.logIn(ada.name);
  await arrived.promise;
  await site.addTotp(ada);
  released.resolve();
  expect(await outcome(login)).toBe('401 SECOND_FACTOR_REQUIRED');
});

test('a form that is sent again says that the app is on, and replaces no recovery codes', async () => {
  const site = await startFactorSite();
  const ada = await site.confirmedMember();
  const { secret } = await ok(ada.post('/me/totp', withPassword));
  const turnOn = () => ada.page('/account/authenticator', { _once: 'a', code: totpAt(secret, site.now()) });
  expect([(await turnOn()).status, (await turnOn()).location]).toEqual([200, '/account']);

  const replace = () => ada.page('/account/recovery-codes', { _once: 'b' });
  const [code] = /(\w{4}-){3}\w{4}/.exec((await replace()).text);
  expect((await replace()).text).toContain('already replaced');
  await ok(ada.post('/auth/reauthenticate', { code }));
});
