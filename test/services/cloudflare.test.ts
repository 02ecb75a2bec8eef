import { expect, test } from 'vitest';
import { ok } from '../support/caller.ts';
import { guestlist, scratchFolder } from '../support/cli.ts';
import { startReceiver } from '../support/receiver.ts';
import { startReferralSite } from '../support/referral-site.ts';
import { startSite } from '../support/site.ts';

test('while the queue refuses messages, urgent jobs run, the Scheduler backs off, and staff are told why', async () => {
  const site = await startSite({ TEST_WORDING: JSON.stringify({ 'Choose a new password': 'Pick one' }) });
  const receiver = await startReceiver(site, { events: ['invite.created'] });
  await site.steer('queues', { fault: 'refuse' });
  await site.invite();
  await ok(site.stranger.post('/auth/forgot', { email: site.admin.email }));
  expect((await site.mail.waitFor(site.admin, /Reset/)).text).toContain('Pick one');

  const nextTry = () => site.db.all("select held_until from destinations where name = 'queue'")[0].held_until;
  await site.skip('1h');
  await expect.poll(() => nextTry() - site.now()).toBeGreaterThan(240_000);
  expect((await site.admin.page('/admin')).text).toMatch(
    /The job queue is paused.*Too Many Requests.*daily operations/,
  );
  const { output } = await guestlist(scratchFolder(), ['doctor'], site.vars);
  expect(output).toMatch(/✗ Sending: The job queue \(queue\) has been paused since.*Too Many Requests/);
  expect((await site.usage()).alarms).toBeLessThan(30);
  expect(receiver.requests).toEqual([]);

  await site.steer('queues', {});
  await site.skip('5m');
  await site.settle();
  expect([receiver.requests.length, await ok(site.admin.get('/destinations'))]).toEqual([1, { destinations: [] }]);
});

test('an alarm that is stuck in the past is set again', async () => {
  const site = await startSite();
  const receiver = await startReceiver(site, { events: ['invite.created'] });
  await site.settle();
  await site.steer('jam');
  await site.invite();
  expect((await receiver.waitFor('invite.created')).body.type).toBe('invite.created');
});

test('a job that never finishes is dead after five tries, and the jobs that crashed with it are not', async () => {
  const site = await startSite();
  await site.steer('queues', { fault: 'drop' });
  for (const email of ['poison@example.com', 'other@example.com']) await site.invite({ email });
  await site.freezeAt(site.now());
  // What an isolate leaves when it is killed: every write after the lease is missing.
  const [poison] = site.db.all("select id from jobs where payload like '%poison%'");
  site.db.run("update jobs set lease = 'killed', attempts = 1 where status = 'pending'");
  site.db.fault = (body) =>
    body.includes('\\"finished_at\\" = ?') && body.includes(poison.id) && !body.includes('never finished') && 'before';
  await site.steer('queues', {});
  const job = () => site.db.all('select status, crashes, error from jobs where id = ?', poison.id)[0];
  for (let crashes = 1; crashes < 5; crashes++) {
    await site.freezeAt(site.now() + 3_600_000);
    await expect.poll(() => job().crashes).toBe(crashes);
  }
  await site.skip('2h');
  await site.settle();
  expect(job()).toMatchObject({ status: 'dead', error: expect.stringContaining('never finished') });
  expect([site.mail.to('other@example.com').length, site.db.count("jobs where status = 'dead'")]).toEqual([1, 1]);
});

test('no batch of jobs makes more than 50 subrequests, however many messages it has', async () => {
  const site = await startReferralSite({ ENFORCE_BOT_INVITES: '1' });
  const [host, receiver] = [await site.inviter(), await startReceiver(site)];
  site.addReferrals(host, 45, ['201']);
  for (let n = 0; n < 12; n++) site.discord.invites.set(`foreign${n}`, { code: `foreign${n}`, inviter: site.staff });
  await site.settle();
  await site.steer('queues', { fault: 'drop' });
  await site.slash(site.staff, 'staff process-referrals');
  await ok(site.admin.post('/invites/bulk', { count: 20 }));

  const ids = site.db.all("select id from jobs where status = 'pending' order by subscriber").map(({ id }) => id);
  await site.steer('consume', { ids });
  const { mostSubrequests } = await site.usage();
  expect([site.db.count("referrals where status = 'holding'"), receiver.requests.length]).not.toContain(0);
  expect(mostSubrequests).toBeGreaterThan(35);
  expect(mostSubrequests).toBeLessThanOrEqual(50);
});

test('a request whose URL holds a code, a token or a search writes no log line, as Cloudflare would store the URL with it', async () => {
  const site = await startSite({ PUBLIC_URL: 'https://join.example.com' });
  const [{ code }, { status_url }] = [await site.invite(), await site.apply()];
  const idOf = async (path) => (await site.admin.page(path)).headers.get('x-request-id');
  const privateIds = await Promise.all(
    [
      `/invite/${code}`,
      `/invites/${code}`,
      `/invite/${code}/typo`,
      `/api/v3/invites/${code}`,
      new URL(status_url).pathname,
      '/auth/reset?token=secret',
      `/login?next=/invite/${code}`,
      '/admin/members?q=ada',
    ].map(idOf),
  );
  const publicId = await idOf('/admin/members?status=active');
  await expect.poll(() => site.logs.join()).toContain(publicId);
  expect(privateIds.filter((id) => site.logs.join().includes(id))).toEqual([]);
});
