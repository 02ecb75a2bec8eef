import { expect, onTestFinished, test } from 'vitest';
import { ok } from '../support/caller.ts';
import { startDiscordSite } from '../support/discord-site.ts';
import { withHooks } from '../support/hooks.ts';
import { serveLoopback } from '../support/loopback.ts';
import { addApp } from '../support/oidc.ts';
import { startReceiver } from '../support/receiver.ts';
import { startSite } from '../support/site.ts';

/** `hang` answers nobody until the test ends. */
function startHanging() {
  const { promise, resolve } = Promise.withResolvers();
  onTestFinished(() => resolve([200]));
  const hanging = {
    calls: 0,
    hang() {
      hanging.calls++;
      return promise;
    },
    hasBeenCalled: () => expect.poll(() => hanging.calls).toBeGreaterThan(0),
  };
  return hanging;
}

/** A call that was waited out would have left an error. */
const timedOutJobs = (site) => site.db.count('jobs where error is not null');

test("a password reset goes while an app's logout URI hangs", async () => {
  const [site, hanging] = [await startSite(), startHanging()];
  const app = await addApp(site, { backchannel_logout_uri: await serveLoopback(hanging.hang) });
  for (let n = 0; n < 7; n++) await app.logIn(site.signedIn(await ok(site.logIn('root'))));
  await ok(site.admin.post('/auth/logout-all'));
  await hanging.hasBeenCalled();
  await ok(site.stranger.post('/auth/forgot', { email: site.admin.email }));
  await site.mail.waitFor(site.admin, /Reset/);
  expect(timedOutJobs(site)).toBe(0);
});

test('a webhook gets a whole backlog while another hangs', async () => {
  const [site, hanging] = [await startSite(), startHanging()];
  const events = ['invite.created'];
  const [slow, quick] = [await startReceiver(site, { events }), await startReceiver(site, { events })];
  slow.answerFor = hanging.hang;
  await ok(site.admin.post('/invites/bulk', { count: 30 }));
  await quick.waitFor('invite.created', 30);
  await hanging.hasBeenCalled();
  expect(timedOutJobs(site)).toBe(0);
});

test('Discord gets its messages while email hangs', async () => {
  const hanging = startHanging();
  const sendMail = ({ to }) => (to.startsWith('root@') ? undefined : hanging.hang());
  const site = await startDiscordSite({ DISCORD_JOIN: 'off', ...(await withHooks({ sendMail })) });
  await site.invite({ email: 'ada@example.com' });
  await hanging.hasBeenCalled();
  await site.apply();
  await expect.poll(() => site.cards().length).toBe(1);
  expect(timedOutJobs(site)).toBe(0);
});

test('while the queue refuses messages, an app that hangs still delays no password reset', async () => {
  const [site, hanging] = [await startSite(), startHanging()];
  const app = await addApp(site, { backchannel_logout_uri: await serveLoopback(hanging.hang) });
  await app.logIn(site.admin);
  await site.steer('queues', { fault: 'refuse' });
  await ok(site.admin.post('/auth/logout-all'));
  await site.skip('3s');
  await hanging.hasBeenCalled();
  await ok(site.stranger.post('/auth/forgot', { email: site.admin.email }));
  await site.skip('3s');
  await site.mail.waitFor(site.admin, /Reset/);
  expect(timedOutJobs(site)).toBe(0);
});
