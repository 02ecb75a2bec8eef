import { createHmac } from 'node:crypto';
import { AuthenticatorEmulator, PasskeysCredentialsMemoryRepository, WebAuthnEmulator } from 'nid-webauthn-emulator';
import { expect } from 'vitest';
import { ok } from './caller.ts';
import { linkIn, tokenIn } from './resend.ts';
import { PASSWORD, startSite } from './site.ts';

export const withPassword = { current_password: PASSWORD };

/** An authenticator app, written apart from the product's own. */
export function totpAt(secret, time) {
  const bits = [...secret].map((char) => 'ABCDEFGHIJKLMNOPQRSTUVWXYZ234567'.indexOf(char).toString(2).padStart(5, '0'));
  const key = Buffer.from(
    bits
      .join('')
      .match(/.{8}/g)
      .map((byte) => Number.parseInt(byte, 2)),
  );
  const step = Buffer.alloc(8);
  step.writeBigUInt64BE(BigInt(Math.floor(time / 30_000)));
  const digest = createHmac('sha1', key).update(step).digest();
  return String((digest.readUInt32BE(digest[19] & 15) & 0x7fffffff) % 1e6).padStart(6, '0');
}

/** A software authenticator. Set `verifies` to false for one that is only touched. */
export function newDevice(origin, options = {}) {
  const interact = () => ({ options: { up: true, uv: device.verifies } });
  const emulator = new WebAuthnEmulator(
    new AuthenticatorEmulator({
      credentialsRepository: new PasskeysCredentialsMemoryRepository(),
      userMakeCredentialInteraction: (user) => ({ user, ...interact() }),
      userGetAssertionInteraction: (user) => ({ user, ...interact() }),
      ...options,
    }),
  );
  const device = {
    verifies: true,
    create: (given, at = origin) => emulator.createJSON(at, given),
    get: (given, at = origin) => emulator.getJSON(at, given),
  };
  return device;
}

/** Adds ways to enroll and to log in with a second factor. The site must run on localhost. */
export function withFactors(site) {
  const { stranger } = site;
  return Object.assign(site, {
    async confirmEmail(person) {
      // An email that met the rate limit arrives after later ones, so the first to arrive may not have the link.
      const find = () => person.confirmationMail ?? site.mail.to(person).find((each) => linkIn(each, 'verify-email'));
      await expect.poll(find).toBeDefined();
      await ok(stranger.post('/auth/verify-email', { token: tokenIn(find(), 'verify-email') }));
      return person;
    },
    confirmedMember: async (options) => site.confirmEmail(await site.join(options)),
    /** `nextCode` moves the clock on by one step, so that its code is unused. */
    async addTotp(member, proof = withPassword) {
      const { secret } = await ok(member.post('/me/totp', proof));
      const { recovery_codes } = await ok(member.post('/me/totp/confirm', { code: totpAt(secret, site.now()) }));
      return { secret, recovery_codes, nextCode: () => site.skip('30s').then(() => totpAt(secret, site.now())) };
    },
    async addPasskey(member, device = newDevice(site.origin), proof = withPassword) {
      const credential = device.create(await ok(member.post('/me/passkeys/options', proof)));
      return Object.assign(device, await ok(member.post('/me/passkeys', { credential })));
    },
    async joinWithPasskey(name, inviteOptions = { auto_approve: true }) {
      const [{ code: invite_code }, device] = [await site.invite(inviteOptions), newDevice(site.origin)];
      const credential = device.create(await ok(stranger.post('/auth/register/options', { invite_code, name })));
      const email = `${name}@example.com`;
      return {
        name,
        email,
        device,
        ...(await ok(stranger.post('/auth/register', { invite_code, name, email, credential }))),
      };
    },
    sign: async (device, body = {}, caller = stranger) =>
      device.get(await ok(caller.post('/auth/passkey/options', body))),
    logInWithPasskey: async (device) => stranger.post('/auth/passkey', { credential: await site.sign(device) }),
    challengeFor: async ({ name }, password) => (await site.logIn(name, password)).body.challenge,
    secondFactor: (challenge, factor) => stranger.post('/auth/second-factor', { challenge, ...factor }),
    async resetPassword(person, password = PASSWORD) {
      const earlier = site.mail.to(person, /Reset/).length;
      await ok(stranger.post('/auth/forgot', { email: person.email }));
      const token = tokenIn(await site.mail.waitFor(person, /Reset/, earlier + 1), '/auth/reset');
      return stranger.post('/auth/reset', { token, password });
    },
  });
}

export const ON_LOCALHOST = { hostname: 'localhost' };

export async function startFactorSite(settings) {
  const site = withFactors(await startSite(settings, ON_LOCALHOST));
  site.mail.perSecond = 100;
  return site;
}
