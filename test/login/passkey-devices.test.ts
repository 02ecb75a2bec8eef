import { PasskeysCredentialsMemoryRepository } from 'nid-webauthn-emulator';
import { expect, test } from 'vitest';
import { ok, outcome } from '../support/caller.ts';
import { newDevice, startFactorSite, withPassword } from '../support/factors.ts';
import { addApp } from '../support/oidc.ts';
import { PASSWORD } from '../support/site.ts';

/** This key stores nothing, and so says that it can't be synced. */
const newSecurityKey = (site) => newDevice(site.origin, { stateless: true });

const standardBase64 = (text) => Buffer.from(text, 'base64url').toString('base64');

function inStandardBase64({ id, response, ...rest }) {
  const converted = Object.entries(response).map(([name, value]) => [
    name,
    typeof value === 'string' ? standardBase64(value) : value,
  ]);
  return { ...rest, id: standardBase64(id), rawId: standardBase64(id), response: Object.fromEntries(converted) };
}

test('a credential may be in padded, standard base64, and may have no transports and an empty userHandle', async () => {
  const site = await startFactorSite();
  const [ada, device] = [await site.confirmedMember(), newDevice(site.origin)];
  const made = inStandardBase64(device.create(await ok(ada.post('/me/passkeys/options', withPassword))));
  await ok(ada.post('/me/passkeys', { credential: { ...made, response: { ...made.response, transports: null } } }));

  await ok(site.logInWithPasskey(device));
  for (const changed of [{}, { userHandle: '' }, { userHandle: null }]) {
    const signed = inStandardBase64(await site.sign(device));
    const credential = { ...signed, response: { ...signed.response, ...changed } };
    expect(await outcome(site.stranger.post('/auth/passkey', { credential })), JSON.stringify(changed)).toBe('200');
  }
});

test('a synced passkey works through a manager that keeps no count, but one whose count goes back is refused', async () => {
  const site = await startFactorSite();
  const [ada, credentialsRepository] = [await site.confirmedMember(), new PasskeysCredentialsMemoryRepository()];
  const counting = await site.addPasskey(ada, newDevice(site.origin, { credentialsRepository }));
  const [unused] = credentialsRepository.loadCredentials();
  const earlier = await site.sign(counting);
  await ok(site.logInWithPasskey(counting));
  expect((await site.stranger.post('/auth/passkey', { credential: earlier })).body.message).toContain('another copy');

  const copy = new PasskeysCredentialsMemoryRepository();
  copy.saveCredential(unused);
  await ok(site.logInWithPasskey(newDevice(site.origin, { credentialsRepository: copy, signCounterIncrement: 0 })));
  await ok(site.logInWithPasskey(counting));
});

test('the backup flags are stored, and a passkey from before them gains them when it is used', async () => {
  const site = await startFactorSite();
  const ada = await site.confirmedMember();
  const [phone, key] = [await site.addPasskey(ada), await site.addPasskey(ada, newSecurityKey(site))];
  async function flags() {
    const { passkeys } = await ok(ada.get('/me/passkeys'));
    return { phone: passkeys.find(({ id }) => id === phone.id), key: passkeys.find(({ id }) => id === key.id) };
  }
  const both = (value) => ({ backup_eligible: value, backed_up: value });
  expect(await flags()).toMatchObject({ phone: both(true), key: both(false) });

  site.db.run('update passkeys set backup_eligible = null, backed_up = null');
  expect((await ada.page('/account')).text).not.toMatch(/synced/i);
  await ok(ada.post('/auth/reauthenticate', { credential: await site.sign(phone) }));
  expect(await flags()).toMatchObject({ phone: both(true), key: both(null) });
  expect((await ada.page('/account')).text).toContain('Synced');
});

test('amr has hwk for every passkey, and also swk for one that can be synced', async () => {
  const site = await startFactorSite();
  const [app, ada, bob] = [await addApp(site), await site.confirmedMember(), await site.confirmedMember()];
  const [phone, key] = [await site.addPasskey(ada), await site.addPasskey(bob, newSecurityKey(site))];
  const amrAfter = async (login) => (await app.logIn(site.signedIn(await ok(login)))).claims.amr;
  async function asSecondFactor(member, device) {
    const challenge = await site.challengeFor(member);
    return site.secondFactor(challenge, { credential: await site.sign(device, { challenge }) });
  }
  expect({
    synced: await amrAfter(site.logInWithPasskey(phone)),
    syncedAfterPassword: await amrAfter(asSecondFactor(ada, phone)),
    keyAfterPassword: await amrAfter(asSecondFactor(bob, key)),
  }).toEqual({
    synced: ['hwk', 'swk', 'mfa'],
    syncedAfterPassword: ['pwd', 'hwk', 'swk', 'mfa'],
    keyAfterPassword: ['pwd', 'hwk', 'mfa'],
  });
});

test('a member starts to add at most 30 passkeys an hour, and still logs in with theirs', async () => {
  const site = await startFactorSite();
  const ada = await site.confirmedMember();
  const device = await site.addPasskey(ada);
  for (let n = 1; n < 30; n++) await ok(ada.post('/me/passkeys/options'));
  expect(await outcome(ada.post('/me/passkeys/options'))).toBe('429 RATE_LIMITED');
  await ok(site.logInWithPasskey(device));
  await site.skip('1h');
  await ok(site.signedIn(await ok(site.logInWithPasskey(device))).post('/me/passkeys/options'));
});

test('on a site with no email, someone who lost their only passkey gets back in by a password link and a recovery code', async () => {
  const site = await startFactorSite({ MAIL_PROVIDER: 'none' });
  const { user_id, recovery_codes } = await site.joinWithPasskey('ada');
  const { url } = await ok(site.admin.post(`/users/${user_id}/password-link`));
  await ok(site.stranger.post('/auth/reset', { token: new URL(url).searchParams.get('token'), password: PASSWORD }));
  const login = await ok(site.secondFactor(await site.challengeFor({ name: 'ada' }), { code: recovery_codes[0] }));
  expect(login.user.id).toBe(user_id);
});
