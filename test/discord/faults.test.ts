import { expect, test } from 'vitest';
import { ok, outcome } from '../support/caller.ts';
import { IDS } from '../support/discord.ts';
import { startDiscordSite } from '../support/discord-site.ts';

test.each([
  ['down', [502, '<html>Bad gateway</html>']],
  ['rate limiting', [429, { message: 'You are being rate limited.', retry_after: 90.5, global: true }]],
])('with Discord %s, registering and approving succeed, and each job runs once later', async (_, fault) => {
  const site = await startDiscordSite();
  const ada = await site.applyAndVerify();
  site.discord.fault = () => fault;
  const bob = await site.apply();
  await site.approve(ada);
  await site.advance('30s');
  expect(site.mail.to(bob).map(({ text }) => text.includes(bob.status_url))).toEqual([true]);

  site.discord.fault = undefined;
  await site.advance('5m');
  expect(site.discord.invites.size).toBe(1);
  expect(site.mail.to(bob).filter(({ text }) => text.includes('discord.gg'))).toHaveLength(1);
  expect([site.discord.rolesOf(ada.user), site.discord.directTo(ada.user).length]).toEqual([[IDS.MEMBER_ROLE_ID], 1]);
  expect(site.cards()).toMatchObject([{ components: [] }]);
  expect(site.db.count("jobs where status = 'dead'")).toBe(0);
});

test('no request is sent to Discord until its rate limit has reset', async () => {
  const site = await startDiscordSite({ LOG_CHANNEL_ID: '' });
  site.discord.fault = () => [429, 'not JSON', { 'retry-after': '600' }];
  await site.apply();
  await site.settle();
  await site.apply();
  await site.advance('9m');
  expect(site.discord.calls).toHaveLength(1);
});

test('a denied applicant does not get a delayed server invite', async () => {
  const site = await startDiscordSite();
  const minting = Promise.withResolvers();
  site.discord.fault = ({ route }) => route.endsWith('/invites') && minting.promise;
  const ada = await site.apply();
  await expect.poll(() => site.discord.calls.some(({ route }) => route.endsWith('/invites'))).toBe(true);
  await ok(site.admin.post(`/applications/${ada.id}/deny`));
  minting.resolve();
  await site.advance('1h');
  expect([site.discord.invites.size, site.mail.to(ada).length]).toEqual([0, 1]);
});

test.each([undefined, 'lose the reply'])(
  'a card that was being posted during the decision still shows the outcome (%s)',
  async (fate) => {
    const site = await startDiscordSite({ DISCORD_JOIN: 'off', LOG_CHANNEL_ID: '' });
    const posting = Promise.withResolvers();
    site.discord.fault = () => site.discord.calls.length === 1 && posting.promise;
    const ada = await site.apply();
    await expect.poll(() => site.discord.calls.length).toBe(1);
    await site.approve(ada);
    posting.resolve(fate);
    await site.advance('10s');
    expect(site.cards()).toMatchObject([{ content: expect.stringContaining('Approved'), components: [] }]);
  },
);

test('a card is posted once if the response was lost, and posted again if it was deleted', async () => {
  const site = await startDiscordSite({ DISCORD_JOIN: 'off', LOG_CHANNEL_ID: '' });
  const faults = ['lose the reply'];
  site.discord.fault = () => faults.pop();
  const ada = await site.apply();
  await site.advance('10s');
  expect(site.discord.messages.splice(0)).toHaveLength(1);
  await site.approve(ada);
  await site.settle();
  expect(site.cards()).toMatchObject([{ content: expect.stringContaining('Approved') }]);
});

test('a missing permission fails the job with an error that names it, and a retry succeeds once it is granted', async () => {
  const site = await startDiscordSite();
  const ada = await site.applyAndVerify();
  site.discord.closedMessages.add(ada.user.id);
  site.discord.fault = ({ route }) =>
    route.includes('/roles/') && [403, { code: 50013, message: 'Missing Permissions' }];
  await site.approve(ada);
  await site.settle();
  const { jobs } = await ok(site.admin.get('/jobs?status=dead'));
  expect(jobs).toMatchObject([
    { subscriber: 'discord.role', attempts: 1, error: expect.stringContaining('Manage Roles') },
  ]);

  site.discord.fault = undefined;
  await ok(site.admin.post(`/jobs/${jobs[0].id}/retry`));
  await site.settle();
  expect(site.discord.rolesOf(ada.user)).toEqual([IDS.MEMBER_ROLE_ID]);
  expect(await outcome(site.admin.post(`/jobs/${jobs[0].id}/retry`))).toBe('409 ALREADY_DECIDED');
});

test('a failed removal from the server is retried without a second direct message', async () => {
  const site = await startDiscordSite();
  const ada = await site.applyAndVerify();
  site.discord.fault = ({ route }) => route.startsWith('DELETE /guilds') && [500, {}];
  await ok(site.admin.post(`/applications/${ada.id}/deny`));
  await site.settle();
  site.discord.fault = undefined;
  await site.advance('1h');
  expect(site.discord.members.has(ada.user.id)).toBe(false);
  expect(site.discord.calls.filter(({ route }) => route === `POST /channels/${ada.user.id}/messages`)).toHaveLength(1);
});
