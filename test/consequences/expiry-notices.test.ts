import { expect, test } from 'vitest';
import { ok } from '../support/caller.ts';
import { addApp, ENDED } from '../support/oidc.ts';
import { startSite } from '../support/site.ts';

const waitingNoticeJobs = (site) =>
  site.db.count("jobs where subscriber = 'membership.notices' and status = 'pending'");

test('the cron trigger starts the job for expiries again if it is gone, and only while one is ahead', async () => {
  const site = await startSite();
  await site.fireCron();
  expect(site.db.count("events where type = 'job.recurring_started'")).toBe(0);

  const ada = await site.join({ membership_duration: '10m' });
  await site.settle();
  site.db.run("update jobs set status = 'dead' where subscriber = 'membership.notices'");
  await site.fireCron();
  await expect.poll(() => waitingNoticeJobs(site)).toBe(1);
  await site.advance('11m');
  await site.mail.waitFor(ada, /has expired/);
});

test('while the queue is refusing, an expiry still ends the tokens for good', async () => {
  const site = await startSite();
  const [app, ada] = [await addApp(site), await site.join({ membership_duration: '10m' })];
  const tokens = await app.logIn(ada);
  await site.settle();
  await site.steer('queues', { fault: 'refuse' });
  await site.skip('11m');
  await site.fireCron();
  await expect.poll(() => site.db.count("events where type = 'user.expired'")).toBe(1);
  await ok(site.admin.patch(`/users/${ada.id}`, { expires_at: null }));
  expect(await app.tries(tokens)).toEqual(ENDED);
});

test('an invite that extends a membership to just over a week brings its first warning', async () => {
  const site = await startSite();
  const ada = await site.join({ membership_duration: '167h' });
  await ok(ada.post(`/invites/${(await site.invite({ membership_duration: '8d' })).code}/accept`));
  await site.advance('25h');
  await site.fireCron();
  await site.mail.waitFor(ada, /ends soon/);
});
