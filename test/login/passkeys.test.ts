import { expect, test } from 'vitest';
import { ok, outcome, race } from '../support/caller.ts';
import { newDevice, startFactorSite, withPassword } from '../support/factors.ts';
import { PASSWORD, startSite } from '../support/site.ts';

const WRONG = '401 INVALID_CREDENTIALS';

test.each(['ES256', 'RS256', 'EdDSA'])(
  'a passkey with %s is added, logs in alone in two round trips, and is removed',
  async (algorithm) => {
    const site = await startFactorSite();
    const ada = await site.confirmedMember();
    const device = await site.addPasskey(ada, newDevice(site.origin, { algorithmIdentifiers: [algorithm] }));
    expect(device.recovery_codes).toHaveLength(10);
    expect(await outcome(site.logIn(ada.name))).toBe('401 SECOND_FACTOR_REQUIRED');
    const credential = await site.sign(device);
    expect(await site.countTrips(() => site.stranger.post('/auth/passkey', { credential }))).toBe(2);

    await ok(ada.patch(`/me/passkeys/${device.id}`, { name: ' <b>Phone</b> ' }));
    expect((await ok(ada.get('/me/export'))).passkeys).toMatchObject([
      { name: '<b>Phone</b>', last_used_at: expect.any(String) },
    ]);
    expect((await ada.page('/account')).html).toContain('&lt;b&gt;Phone');
    await ok(ada.delete(`/me/passkeys/${device.id}`));
    expect([await outcome(site.logInWithPasskey(device)), await outcome(site.logIn(ada.name))]).toEqual([WRONG, '200']);
    await site.settle();
    expect(site.mail.to(ada, /A passkey was (added|removed)/)).toHaveLength(2);
  },
);

test('a challenge works once, even in a race with a passkey that keeps no count, and expires', async () => {
  const site = await startFactorSite();
  const device = await site.addPasskey(
    await site.confirmedMember(),
    newDevice(site.origin, { signCounterIncrement: 0 }),
  );
  const credential = await site.sign(device);
  expect(await race(5, () => site.stranger.post('/auth/passkey', { credential }))).toEqual({ 200: 1, [WRONG]: 4 });
  expect(await site.countTrips(() => site.stranger.post('/auth/passkey/options'))).toBe(0);
  const late = await site.sign(device);
  await site.skip('10m');
  expect((await site.stranger.post('/auth/passkey', { credential: late })).body.message).toContain('expired');
  await site.fireCron();
  expect(site.db.count('challenges')).toBe(0);
});

test('a challenge works only for its purpose and its member, and a passkey only for its owner', async () => {
  const site = await startFactorSite();
  const [ada, bob] = [await site.confirmedMember(), await site.confirmedMember()];
  const adasOptions = await ok(ada.post('/me/passkeys/options', withPassword));
  const { challenge: forLogin } = await ok(site.stranger.post('/auth/passkey/options'));
  const create = (options) => ({ credential: newDevice(site.origin).create(options) });
  expect(await outcome(ada.post('/me/passkeys', create({ ...adasOptions, challenge: forLogin })))).toBe(WRONG);
  expect(await outcome(bob.post('/me/passkeys', create(adasOptions)))).toBe(WRONG);
  expect(await outcome(site.register((await site.invite()).code, 'eve', create(adasOptions)))).toBe(WRONG);

  const [adas, bobs] = [await site.addPasskey(ada), await site.addPasskey(bob)];
  const { challenge: forAdding } = await ok(ada.post('/me/passkeys/options'));
  const credential = adas.get({ challenge: forAdding, rpId: 'localhost' });
  expect(await outcome(site.stranger.post('/auth/passkey', { credential }))).toBe(WRONG);
  expect(await outcome(site.secondFactor(await site.challengeFor(ada), { credential: await site.sign(bobs) }))).toBe(
    WRONG,
  );
  expect(await outcome(ada.post('/auth/reauthenticate', { credential: await site.sign(bobs) }))).toBe(WRONG);
  expect(await outcome(ada.delete(`/me/passkeys/${bobs.id}`))).toBe('404 NOT_FOUND');
});

test('a passkey that does not verify its user is only a second factor', async () => {
  const site = await startFactorSite();
  const ada = await site.confirmedMember();
  const key = await site.addPasskey(ada, Object.assign(newDevice(site.origin), { verifies: false }));
  expect((await site.logInWithPasskey(key)).body.message).toContain('without a PIN');
  key.verifies = true;
  expect(await outcome(site.logInWithPasskey(key))).toBe(WRONG);
  key.verifies = false;
  const challenge = await site.challengeFor(ada);
  const options = await ok(site.stranger.post('/auth/passkey/options', { challenge }));
  expect(options.allowCredentials).toHaveLength(1);
  expect(await site.countTrips(() => site.secondFactor(challenge, { credential: key.get(options) }))).toBe(2);

  const { code } = await site.invite();
  const joining = await ok(site.stranger.post('/auth/register/options', { invite_code: code, name: 'bob' }));
  expect(
    (await site.register(code, 'bob', { password: undefined, credential: key.create(joining) })).body.message,
  ).toContain("can't log in by itself");
});

test('a forged, foreign, cloned or malformed credential gets a clear error and no session', async () => {
  const site = await startFactorSite();
  const ada = await site.confirmedMember();
  const device = await site.addPasskey(ada);
  const stale = await site.sign(device);
  await ok(site.logInWithPasskey(device));
  const sessions = site.db.count('sessions');
  const good = await site.sign(device);
  const changed = (response) => ({ ...good, response: { ...good.response, ...response } });
  const fromElsewhere = device.get(await ok(site.stranger.post('/auth/passkey/options')), 'http://localhost:1');
  const wrong = [
    stale,
    device.get({ challenge: Buffer.from('.madeup.0.00').toString('base64url'), rpId: 'localhost' }),
    fromElsewhere,
    changed({ signature: stale.response.signature }),
    changed({ signature: 'AAAA' }),
    changed({ authenticatorData: 'AAAA' }),
    changed({ clientDataJSON: 'bnVsbA' }),
    changed({ userHandle: 'c29tZW9uZQ' }),
    { ...good, id: 'A'.repeat(1364), rawId: 'A'.repeat(1364) },
    { ...good, type: 'password' },
  ];
  for (const [n, credential] of wrong.entries())
    expect(await outcome(site.stranger.post('/auth/passkey', { credential })), String(n)).toBe(WRONG);
  for (const credential of [undefined, null, 'text', [], {}, { ...good, id: '\0' }, changed({ signature: 5 })])
    expect(await outcome(site.stranger.post('/auth/passkey', { credential }))).toBe('400 VALIDATION_FAILED');
  expect((await site.stranger.page('/login', { credential: '{not json' })).text).toContain('Some fields are invalid');
  expect(site.db.count('sessions')).toBe(sessions);
  await ok(site.stranger.post('/auth/passkey', { credential: good }));

  const created = newDevice(site.origin).create(await ok(ada.post('/me/passkeys/options')));
  const credential = { ...created, response: { ...created.response, attestationObject: 'AAAA' } };
  expect(await outcome(ada.post('/me/passkeys', { credential }))).toBe(WRONG);
});

test('a credential id of 1,023 bytes is stored and found', async () => {
  const site = await startFactorSite();
  const device = await site.addPasskey(await site.confirmedMember());
  const [credential, id] = [await site.sign(device), 'A'.repeat(1364)];
  site.db.run('update passkeys set credential_id = ?', id);
  await ok(site.stranger.post('/auth/passkey', { credential: { ...credential, id, rawId: id } }));
});

test('a suspended member or an applicant is told so after their passkey, and gets no session', async () => {
  const site = await startFactorSite();
  const { device, user_id, status_url } = await site.joinWithPasskey('ada', {});
  expect((await site.logInWithPasskey(device)).body).toMatchObject({ code: 'ACCOUNT_PENDING', status_url });
  await ok(site.admin.post(`/users/${user_id}/suspend`));
  expect(await outcome(site.logInWithPasskey(device))).toBe('403 ACCOUNT_SUSPENDED');
  expect(site.db.count('sessions where user_id = ?', user_id)).toBe(0);
});

test('someone joins with a passkey, manages their account without a password, and cannot remove their last way in', async () => {
  const site = await startFactorSite();
  const joined = await site.joinWithPasskey('ada');
  expect(joined.recovery_codes).toHaveLength(10);
  const ada = site.signedIn(await ok(site.logInWithPasskey(joined.device)));
  expect(await outcome(site.logIn('ada'))).toBe(WRONG);
  await ok(ada.patch('/me', { name: 'ada2' }));
  const [{ id }] = (await ok(ada.get('/me/passkeys'))).passkeys;
  await site.addPasskey(ada, Object.assign(newDevice(site.origin), { verifies: false }), {});
  expect(await outcome(ada.delete(`/me/passkeys/${id}`))).toBe('409 LAST_CREDENTIAL');
  const second = await site.addPasskey(ada, undefined, {});
  expect(second.recovery_codes).toBeUndefined();
  expect(await race(2, (n) => ada.delete(`/me/passkeys/${[id, second.id][n]}`))).toEqual({
    200: 1,
    '409 LAST_CREDENTIAL': 1,
  });

  await site.confirmEmail(joined);
  await ok(site.resetPassword(joined));
  await ok(site.secondFactor(await site.challengeFor({ name: 'ada2' }), { code: joined.recovery_codes[0] }));
});

test('the options for joining check the invite, the username and the email, and spend nothing', async () => {
  const site = await startFactorSite();
  const { code: invite_code } = await site.invite();
  const ask = (fields) =>
    outcome(site.stranger.post('/auth/register/options', { invite_code, name: 'ada', ...fields }));
  expect(
    await Promise.all(
      [{ invite_code: 'nothing' }, { invite_code: undefined }, { name: 'root' }, { email: site.admin.email }, {}].map(
        ask,
      ),
    ),
  ).toEqual(['404 INVITE_NOT_FOUND', '400 VALIDATION_FAILED', '409 NAME_TAKEN', '409 EMAIL_TAKEN', '200']);
  await ok(site.register(invite_code, 'ada'));
});

test("an email's owner takes an account that a squatter made with a passkey, and all of the squatter's factors go", async () => {
  const site = await startFactorSite();
  const joined = await site.joinWithPasskey('ada');
  const squatter = site.signedIn(await ok(site.logInWithPasskey(joined.device)));
  await site.addTotp(squatter, {});
  expect((await squatter.page('/account')).text).toContain('whoever reads that mailbox');
  await ok(site.resetPassword(joined));
  expect([await outcome(site.logInWithPasskey(joined.device)), await outcome(squatter.get('/me'))]).toEqual([
    WRONG,
    '401 UNAUTHENTICATED',
  ]);
  expect((await ok(site.logIn('ada', PASSWORD))).user.two_factor).toBe(false);
  expect([site.db.count('totp_secrets'), site.db.count('recovery_codes')]).toEqual([0, 0]);
  expect((await site.stranger.page(joined.status_url)).status).toBe(404);
});

test('an applicant who joined with a passkey corrects their email with it, and not with the status link alone', async () => {
  const site = await startFactorSite();
  const [ada, bob] = [await site.joinWithPasskey('ada', {}), await site.joinWithPasskey('bob', {})];
  const correct = async (device) =>
    outcome(
      site.stranger.patch(new URL(ada.status_url).pathname, {
        email: 'right@example.com',
        credential: device && (await site.sign(device)),
      }),
    );
  expect([await correct(), await correct(bob.device), await correct(ada.device)]).toEqual([
    '403 REAUTHENTICATION_REQUIRED',
    WRONG,
    '200',
  ]);
});

test('a site on an IP address says what to set, and still offers TOTP', async () => {
  const site = await startSite({ MAIL_PROVIDER: 'none' });
  expect((await site.stranger.post('/auth/passkey/options')).body.message).toContain('set PUBLIC_URL');
  expect((await site.stranger.page('/login')).html).not.toContain('passkeys.js');
  expect((await site.admin.page('/account')).text).toMatch(/Set up an authenticator app.*set PUBLIC_URL/);
  await ok(site.admin.post('/me/totp', withPassword));
});
