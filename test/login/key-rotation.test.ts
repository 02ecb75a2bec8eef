import { Webhook } from 'standardwebhooks';
import { expect, test } from 'vitest';
import { ok, outcome } from '../support/caller.ts';
import { guestlist, scratchFolder } from '../support/cli.ts';
import { IDS } from '../support/discord.ts';
import { codeIn, startDiscordSite } from '../support/discord-site.ts';
import { startFactorSite } from '../support/factors.ts';
import { startReceiver } from '../support/receiver.ts';
import { startReferralSite } from '../support/referral-site.ts';
import { SECRET_KEY } from '../support/site.ts';

const NEW_KEY = { SECRET_KEY: 'another-signing-key-that-only-tests-use' };
const ROTATED = { ...NEW_KEY, PREVIOUS_SECRET_KEY: `${'x'.repeat(32)}, ${SECRET_KEY}` };

test('after a rotation, links, codes, webhooks, denial reasons and idempotency keys from before still work', async () => {
  const site = await startDiscordSite();
  const [ada, bob, receiver] = [
    await site.apply(),
    await site.apply(),
    await startReceiver(site, { events: ['user.approved'] }),
  ];
  const code = codeIn((await site.mail.waitFor(ada, /application/)).text);
  await ok(site.admin.post(`/applications/${bob.id}/deny`, { reason: 'We are full' }));
  const unlinked = await site.join();
  const invite = () => ok(site.admin.post('/invites', {}, { 'idempotency-key': 'one' }));
  const { id } = await invite();

  await site.redeploy(ROTATED);
  expect((await site.stranger.page(ada.status_url)).html).toContain(code);
  expect((await site.stranger.page(bob.status_url)).text).toContain('We are full');
  await site.slash(site.discord.add(site.discord.newUser('ada')), 'verify', { code });
  expect((await site.approve(ada)).discord).not.toBeNull();
  const { text, headers } = await receiver.waitFor('user.approved');
  expect(new Webhook(receiver.secret).verify(text, headers)).toMatchObject({ type: 'user.approved' });
  expect((await invite()).id).toBe(id);

  await site.redeploy(NEW_KEY);
  expect((await site.stranger.page(bob.status_url)).status).toBe(404);
  expect((await unlinked.page('/account')).text).toContain('Link Discord');
});

test('a denied applicant stays barred from referral links after a rotation', async () => {
  const site = await startReferralSite({ APPROVAL_CHANNEL_ID: IDS.APPROVAL_CHANNEL_ID });
  const denied = await site.applyAndVerify();
  await ok(site.admin.post(`/applications/${denied.id}/deny`));
  await site.settle();
  await site.redeploy(ROTATED);
  expect((await site.refer(await site.inviter(), denied.user)).page.text).toContain('was denied');
});

test('TOTP secrets move to the new key, and one that cannot be read stays required', async () => {
  const site = await startFactorSite();
  const ada = await site.confirmedMember();
  const app = await site.addTotp(ada);
  const logIn = async (code) => site.secondFactor(await site.challengeFor(ada), { code });
  const doctor = async () => (await guestlist(scratchFolder(), ['doctor'], { ...site.vars, ...NEW_KEY })).output;

  await site.redeploy(NEW_KEY);
  await site.fireCron();
  expect(await outcome(site.logIn(ada.name))).toBe('401 SECOND_FACTOR_REQUIRED');
  expect((await logIn(await app.nextCode())).body.message).toContain('Use a recovery code');
  await ok(logIn(app.recovery_codes[0]));
  expect(await doctor()).toMatch(
    /REFUSE_COMMON_PASSWORDS=true.*✗ PREVIOUS_SECRET_KEY: An earlier key still encrypts 1 TOTP secret/s,
  );

  await site.redeploy(ROTATED);
  await ok(logIn(await app.nextCode()));
  await site.fireCron();
  await site.redeploy(NEW_KEY);
  await ok(logIn(await app.nextCode()));
  expect(await doctor()).not.toContain('An earlier key');
});
