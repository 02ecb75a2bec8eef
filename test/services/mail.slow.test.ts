import { expect, test } from 'vitest';
import { ok, outcome } from '../support/caller.ts';
import { guestlist, scratchFolder } from '../support/cli.ts';
import { startDiscordSite } from '../support/discord-site.ts';
import { withHooks } from '../support/hooks.ts';
import { linkIn, tokenIn } from '../support/resend.ts';
import { PASSWORD, startSite } from '../support/site.ts';

function upload(site, count) {
  const csv = ['email', ...Array.from({ length: count }, (_, n) => `guest${n}@example.org`)].join('\n');
  return ok(site.admin.post('/invites/bulk', csv, { 'content-type': 'text/csv' }));
}
const forgot = (site) => ok(site.stranger.post('/auth/forgot', { email: site.admin.email }));
const paused = async (site) => (await ok(site.admin.get('/destinations'))).destinations;
const deadJobs = (site) => site.db.count("jobs where status = 'dead'");
const skipToOneInTheMorning = (site) => site.skip(`${86_400 - Math.floor((site.now() % 86_400_000) / 1000) + 3600}s`);

test('150 invitations are paced to the rate limit, and a reset email goes ahead of them', async () => {
  const site = await startSite();
  await upload(site, 150);
  await forgot(site);
  const reset = await site.mail.waitFor(site.admin, /Reset/);
  expect(site.mail.sent.indexOf(reset)).toBeLessThan(15);
  await site.settle();
  expect(site.mail.sent).toHaveLength(151);
  expect(site.mail.tries).toBeLessThan(170);
});

test("the pace follows a lower rate limit that Resend's responses report", async () => {
  const site = await startSite();
  site.mail.perSecond = 2;
  await upload(site, 20);
  await site.settle();
  expect(site.mail.sent).toHaveLength(20);
  expect(site.mail.tries).toBeLessThan(27);
});

test('when the quota is spent, email waits as a whole with one probe at a time, staff are told, and nothing dies', async () => {
  const site = await startDiscordSite({ DISCORD_JOIN: 'off' });
  site.mail.fault = [429, { name: 'daily_quota_exceeded', message: 'You have reached your daily quota.' }];
  await upload(site, 30);
  await site.settle();
  await expect.poll(() => site.staffLog().join()).toMatch(/Email is paused.*quota is used up/);
  const [before, tries] = [await site.usage(), site.mail.tries];
  await forgot(site);
  for (let hour = 0; hour < 26; hour++) await site.advance('1h');
  expect(site.mail.tries - tries).toBe(26);
  expect((await site.usage()).messages - before.messages).toBeLessThan(35);
  expect(await paused(site)).toMatchObject([{ name: 'mail', reason: 'quota', waiting_jobs: 31 }]);
  expect((await site.admin.page('/admin')).text).toMatch(/Email is paused.*daily quota.*Upgrade your plan.*Paused:/);
  expect((await guestlist(scratchFolder(), ['doctor'], site.vars)).output).toMatch(
    /✗ Sending: Email \(mail\) has been paused since .*31 jobs waiting.*daily quota.*Upgrade your plan/,
  );

  site.mail.fault = undefined;
  await site.advance('1h');
  await site.fireCron();
  await site.settle();
  expect([site.mail.sent.length, site.mail.sent[0].subject]).toEqual([31, expect.stringContaining('Reset')]);
  expect([deadJobs(site), await paused(site), site.staffLog().at(-1)]).toEqual([0, [], '▶️ Email is working again.']);
});

test("bulk email leaves the end of the Free plan's daily quota to urgent email", async () => {
  const site = await startSite();
  await skipToOneInTheMorning(site);
  Object.assign(site.mail, { dailyQuota: 100, perSecond: 10 });
  await upload(site, 110);
  await site.advance('12h');
  await forgot(site);
  await site.mail.waitFor(site.admin, /Reset/);
  expect(site.mail.sent.length).toBeLessThan(95);
  expect(await paused(site)).toMatchObject([{ name: 'mail:bulk', reason: 'quota_reserve' }]);
  await site.advance('12h');
  expect([site.mail.sent.length, await paused(site)]).toEqual([111, []]);
});

test('bulk email never spends the reserve, to try it or because an admin retries something else', async () => {
  const site = await startSite();
  await skipToOneInTheMorning(site);
  Object.assign(site.mail, { dailyQuota: 100, perSecond: 50 });
  await upload(site, 110);
  await site.settle();
  const sent = site.mail.sent.length;
  expect(sent).toBeLessThanOrEqual(80);
  for (const wait of ['7h', '7h', '7h']) {
    await ok(site.admin.post('/jobs/retry'));
    await site.advance(wait);
  }
  expect(site.mail.sent).toHaveLength(sent);
});

test('an urgent email that finds the reserve reached stops bulk email, and one that finds no quota lets it go', async () => {
  const site = await startSite();
  await skipToOneInTheMorning(site);
  site.mail.fault = [200, { id: 'sent' }, { 'x-resend-daily-quota': '85' }];
  await site.invite({ email: 'ada@example.com' });
  await site.settle();
  site.mail.fault = undefined;
  await upload(site, 3);
  await site.advance('1h');
  expect(site.mail.sent).toEqual([]);
  await forgot(site);
  await site.settle();
  expect({ sent: site.mail.sent.length, paused: await paused(site) }).toEqual({ sent: 4, paused: [] });
});

test('emails wait while the key is wrong, and go when it is right', async () => {
  const site = await startSite();
  site.mail.key = 'another';
  await upload(site, 20);
  await site.advance('1m');
  expect(site.mail.tries).toBeLessThan(10);
  expect(await paused(site)).toMatchObject([{ name: 'mail', reason: 'rejected', waiting_jobs: 20 }]);
  site.mail.key = 're_test';
  await site.admin.page('/admin/jobs/destinations/mail/retry', {});
  await site.settle();
  expect([site.mail.sent.length, deadJobs(site)]).toEqual([20, 0]);
});

test('a bad recipient kills only its own job, and one call retries all dead jobs', async () => {
  const site = await startSite();
  site.mail.faultFor = ({ to }) =>
    to[0].startsWith('guest') && [422, { name: 'validation_error', message: 'Invalid `to` field.' }];
  await upload(site, 3);
  await site.settle();
  await forgot(site);
  await site.mail.waitFor(site.admin, /Reset/);
  await site.advance('1m');
  expect([deadJobs(site), await paused(site), site.mail.sent.splice(0).length]).toEqual([3, [], 1]);
  expect((await site.admin.page('/admin/jobs')).text).toContain('Retry all dead jobs');
  site.mail.faultFor = undefined;
  expect(await ok(site.admin.post('/jobs/retry'))).toEqual({ count: 3 });
  await site.settle();
  expect([site.mail.sent.length, await ok(site.admin.post('/jobs/retry'))]).toEqual([3, { count: 0 }]);
});

test("emails that the operator's sendMail always rejects do not hold up the others", async () => {
  const delivered = [];
  const sendMail = ({ to }) => {
    if (to.startsWith('guest')) throw new Error('No such mailbox');
    delivered.push(to);
  };
  const site = await startSite(await withHooks({ sendMail }));
  await upload(site, 2);
  for (const wait of ['10m', '1h', '1h']) await site.advance(wait);
  await forgot(site);
  await site.advance('5m');
  expect(delivered).toEqual([site.admin.email, site.admin.email]);
  for (const wait of ['1h', '25h']) await site.advance(wait);
  expect([deadJobs(site), await paused(site)]).toEqual([2, []]);
});

test('an email that was held up has links that work, or is not sent', async () => {
  const site = await startSite({ WAITLIST: 'on' });
  const [ada, bob] = [await site.join(), await site.join()];
  await site.settle();
  site.mail.sent.length = 0;
  site.mail.fault = [503, {}];
  await forgot(site);
  await site.advance('2h');
  site.mail.fault = undefined;
  await site.advance('10m');
  const token = tokenIn(site.mail.sent.pop(), '/auth/reset');
  await site.advance('40m');
  expect(await outcome(site.stranger.post('/auth/reset', { token, password: PASSWORD }))).toBe('200');
  site.admin = site.signedIn(await ok(site.logIn('root')));
  await site.settle();

  site.mail.sent.length = 0;
  site.mail.fault = [503, {}];
  const cat = await site.apply();
  await site.invite({ email: 'expires@example.com', expires_in: '1d' });
  await ok(site.stranger.post('/waitlist', { email: 'late@example.com' }));
  await ok(site.stranger.post('/auth/forgot', { email: bob.email }));
  for (const email of ['typo@example.com', 'new@example.com'])
    await ok(ada.patch('/me', { email, current_password: PASSWORD }));
  await site.advance('4d');
  site.mail.fault = undefined;
  await site.advance('1h');
  const withLinks = site.mail.sent.filter(({ text }) => /token=|\/invite\//.test(text));
  expect(withLinks.map(({ to }) => to[0]).sort()).toEqual([cat.email, 'new@example.com']);
  for (const mail of withLinks)
    expect(await outcome(site.stranger.post('/auth/verify-email', { token: tokenIn(mail, 'verify-email') }))).toBe(
      '200',
    );
  expect([linkIn(site.mail.to(cat)[0], '/status/'), deadJobs(site)]).toEqual([cat.status_url, 0]);
});

test('a password reset is tried at once, although earlier failures have paused email', async () => {
  const site = await startSite();
  site.mail.fault = [503, {}];
  await upload(site, 3);
  for (const wait of ['10m', '10m']) await site.advance(wait);
  expect(await paused(site)).toMatchObject([{ name: 'mail', reason: 'down' }]);
  site.mail.fault = undefined;
  await forgot(site);
  await site.mail.waitFor(site.admin, /Reset/);
});

test('the audit log names an invite that expired before its email could be sent', async () => {
  const site = await startSite();
  site.mail.fault = [503, {}];
  const invite = await site.invite({ email: 'ada@example.com', expires_in: '1h' });
  await site.advance('10m');
  site.mail.fault = undefined;
  await site.advance('2h');
  expect(site.mail.sent).toEqual([]);
  expect(site.db.all("select invite_id from events where type = 'invite.email_dropped'")).toEqual([
    { invite_id: invite.id },
  ]);
});
