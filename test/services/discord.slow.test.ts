import { expect, test } from 'vitest';
import { ok } from '../support/caller.ts';
import { startDiscordSite } from '../support/discord-site.ts';
import { ROLES, startReferralSite } from '../support/referral-site.ts';

const isJoin = ({ route }) => /^PUT .*members\/\d+$/.test(route);
const isLookup = ({ route }) => /^GET .*members/.test(route);
const channelOpens = ({ discord }) => discord.calls.filter(({ route }) => route === 'POST /users/@me/channels');
const deadJobs = (site) => site.db.count("jobs where status = 'dead'");

test('six old cards that are decided together all close, within the limit on old edits', async () => {
  const site = await startDiscordSite({ DISCORD_JOIN: 'off', LOG_CHANNEL_ID: '' });
  const applicants = [];
  for (let n = 0; n < 6; n++) applicants.push(await site.apply());
  await site.advance('2h');
  await Promise.all(applicants.map(site.approve));
  await site.advance('1m');
  expect(site.discord.rateLimited).not.toEqual([]);
  expect(site.cards()).toMatchObject(Array(6).fill({ content: expect.stringContaining('Approved'), components: [] }));
});

test('someone joins while the limit on giving roles is spent, and gets their roles when it resets', async () => {
  const site = await startReferralSite();
  site.discord.limits.buckets['/roles/'] = { limit: 2, windowMs: 600_000 };
  const host = await site.inviter();
  await site.refer(host);
  await site.settle();
  const guest = await site.refer(host);
  await site.settle();
  expect([guest.page.status, site.discord.rolesOf(guest), site.discord.directTo(host).length]).toEqual([200, [], 2]);
  await site.advance('10m');
  expect([site.discord.rolesOf(guest), site.discord.rateLimited]).toEqual([
    [ROLES.ENTRY_ROLE_ID, ROLES.INVITED_ROLE_ID],
    [],
  ]);
});

test('a short 429 at each step of a join is waited out', async () => {
  const site = await startReferralSite();
  const host = await site.inviter();
  const seen = new Set();
  site.discord.fault = ({ route }) => !seen.has(route) && seen.add(route) && [429, { retry_after: 0.2, global: false }];
  const guest = await site.refer(host);
  expect([guest.page.status, await site.statesOf(guest)]).toEqual([200, ['pending']]);
});

test("80 of one inviter's referrals start their hold, and the inviter and staff each get one summary", async () => {
  const site = await startReferralSite({ REMOVE_ON_VALIDATE_ROLE_ID: '' });
  const host = await site.inviter();
  site.addReferrals(host, 80, [ROLES.REQUIRED_ROLE_ID]);
  const faults = [[400, { code: 40003, message: 'You are opening direct messages too fast.' }]];
  site.discord.fault = ({ route }) => route === 'POST /users/@me/channels' && faults.pop();
  await site.slash(site.staff, 'staff process-referrals');
  await site.checked();
  await site.advance('1m');
  const summary = [expect.stringContaining('Started their hold period: 80')];
  expect([site.discord.directTo(host), site.staffLog().slice(1), deadJobs(site)]).toEqual([summary, summary, 0]);

  await site.refer(host);
  await site.settle();
  expect([site.discord.directTo(host).length, channelOpens(site).length]).toEqual([2, 2]);
});

test('direct messages to many people are paced, and all arrive', async () => {
  const site = await startReferralSite({ LOG_CHANNEL_ID: '', REMOVE_ON_VALIDATE_ROLE_ID: '' });
  const hosts = [];
  for (let n = 0; n < 14; n++) hosts.push(await site.inviter());
  for (const host of hosts) site.addReferrals(host, 1, [ROLES.REQUIRED_ROLE_ID]);
  await site.slash(site.staff, 'staff process-referrals');
  await site.checked();
  await site.advance('1m');
  expect(hosts.map((host) => site.discord.directTo(host).length)).toEqual(Array(14).fill(1));
  expect(channelOpens(site).length).toBeLessThan(20);
});

test('a join that is answered with 502 and completes a moment later is credited', async () => {
  const site = await startReferralSite();
  const host = await site.inviter();
  site.discord.fault = (call) => isJoin(call) && [502, '<html>Bad gateway</html>'];
  const [waits, retries] = [await site.refer(host), await site.refer(host)];
  for (const { page, ...user } of [waits, retries]) site.discord.add(user);
  expect((await site.refer(host, retries)).page.text).toContain('joined the server');
  await site.advance('3m');
  expect([waits.page.status, await site.statesOf(waits, retries)]).toEqual([503, ['pending', 'pending']]);
});

test("a command's late answer is sent during a global rate limit", async () => {
  const site = await startReferralSite();
  const guest = await site.refer(await site.inviter());
  await site.settle();
  const deferred = Promise.withResolvers();
  site.discord.fault = (call) =>
    isLookup(call) && deferred.promise.then(() => [429, { retry_after: 600, global: true }]);
  const answer = await site.slash(site.staff, 'staff validate', { user: guest }, { onAnswer: deferred.resolve });
  expect(answer).toMatchObject({ type: 5, content: expect.stringContaining('rate limit') });
});

test("the recurring check outlives a proxy's 403 page, and a missing permission", async () => {
  const site = await startReferralSite();
  const guest = await site.refer(await site.inviter());
  await site.settle();
  for (const answer of [
    [403, '<html>Forbidden</html>'],
    [403, { code: 50001, message: 'Missing Access' }],
  ]) {
    site.discord.fault = (call) => isLookup(call) && answer;
    await site.advance('25h');
  }
  site.discord.fault = undefined;
  site.giveRole(guest);
  await site.pass('61m');
  expect([await site.statesOf(guest), deadJobs(site)]).toEqual([['holding'], 0]);
});

test('a wrong bot token pauses Discord as a whole, and its jobs run once the token works', async () => {
  const site = await startDiscordSite({ DISCORD_JOIN: 'off' });
  site.discord.fault = () => [401, { code: 0, message: '401: Unauthorized' }];
  await site.apply();
  await site.advance('1h');
  const calls = site.discord.calls.length;
  for (let n = 0; n < 3; n++) await site.apply();
  await site.settle();
  expect(site.discord.calls).toHaveLength(calls);
  expect((await ok(site.admin.get('/destinations'))).destinations).toMatchObject([
    { name: 'discord', reason: 'rejected', advice: expect.stringContaining('DISCORD_TOKEN'), waiting_jobs: 8 },
  ]);
  site.discord.fault = undefined;
  await site.advance('5m');
  expect([site.cards().length, site.staffLog().slice(1).length, deadJobs(site)]).toEqual([4, 4, 0]);
});

test('referrals that joined at different times are checked in the same runs', async () => {
  const site = await startReferralSite({ LEADERBOARD_CHANNEL_ID: '', REFERRAL_TOKENS: '9' });
  const host = await site.inviter();
  for (let n = 0; n < 6; n++) {
    await site.refer(host);
    await site.advance('7m');
  }
  const before = await site.usage();
  for (let n = 0; n < 12; n++) await site.pass('10m');
  expect((await site.usage()).messages - before.messages).toBeLessThanOrEqual(3);
  expect(site.db.count('(select distinct check_at from referrals)')).toBe(1);
});
