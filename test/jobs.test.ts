import { expect, test } from 'vitest';
import { startSite } from './support/site.ts';

const mailJob = (site) => site.db.all("select * from jobs where subscriber = 'mail.application'")[0];

test('with the email provider down, registering succeeds and the email is sent later, once', async () => {
  const site = await startSite();
  site.mail.fault = [500, 'not JSON'];
  const ada = await site.apply();
  await expect.poll(() => mailJob(site).error).toBe('Resend returned HTTP 500.');
  site.mail.fault = undefined;
  await site.mail.waitFor(ada);
  await site.advance('1h');
  expect(site.mail.sent).toHaveLength(1);
  expect(mailJob(site)).toMatchObject({ status: 'done', payload: null });
});

test("an email is not sent twice when the provider's response was lost", async () => {
  const site = await startSite();
  site.mail.fault = 'lose the reply';
  await site.apply();
  await site.settle();
  site.mail.fault = undefined;
  await site.advance('1m');
  expect([site.mail.tries > 1, site.mail.sent.length, mailJob(site).status]).toEqual([true, 1, 'done']);
});

test('an email with no link to renew is not sent twice, even if the retry comes hours later', async () => {
  const site = await startSite();
  const applicant = await site.apply();
  await site.settle();
  site.mail.fault = 'lose the reply';
  await site.approve(applicant);
  await site.settle();
  site.mail.fault = undefined;
  await site.advance('20h');
  expect(site.db.count("jobs where subscriber = 'mail.approval' and status = 'done'")).toBe(1);
  expect(site.mail.to(applicant, /approved/)).toHaveLength(1);
});

test('Retry-After is honoured', async () => {
  const site = await startSite();
  site.mail.fault = [429, {}, { 'retry-after': '600' }];
  await site.apply();
  await site.advance('9m');
  expect(site.mail.tries).toBe(1);
  site.mail.fault = undefined;
  await site.advance('1m');
  expect(site.mail.sent).toHaveLength(1);
});

test('a job is marked dead after a day of failures of its own', async () => {
  const site = await startSite();
  site.mail.fault = [409, { name: 'concurrent_idempotent_requests' }];
  await site.apply();
  await site.advance('23h');
  expect(mailJob(site).status).toBe('pending');
  await site.advance('1h');
  expect(mailJob(site).status).toBe('dead');
});

test('a permanent error marks a job dead immediately, with a message that leaves out the email', async () => {
  const site = await startSite();
  site.mail.fault = [422, { message: 'You cannot send to ada@example.com yet' }];
  await site.apply();
  await site.settle();
  expect(mailJob(site)).toMatchObject({
    status: 'dead',
    attempts: 1,
    error: 'Resend returned HTTP 422. You cannot send to (email) yet.',
  });
});

test('duplicate queue messages run a job once', async () => {
  const site = await startSite();
  site.db.delayMs = 20;
  await site.apply();
  const { JOBS } = await site.miniflare.getBindings();
  await JOBS.sendBatch(Array.from({ length: 20 }, () => ({ body: mailJob(site).id })));
  await site.settle();
  expect([site.mail.tries, mailJob(site).attempts]).toEqual([1, 1]);
});

test('the cron trigger recovers a job whose worker crashed while it held the lease', async () => {
  const site = await startSite();
  site.mail.fault = [429, {}, { 'retry-after': '600' }];
  const ada = await site.apply();
  await site.settle();
  site.mail.fault = undefined;
  site.db.run("update jobs set lease = 'gone', run_at = 0");
  site.db.run('delete from destinations');
  await site.fireCron();
  expect((await site.mail.waitFor(ada)).subject).toMatch(/application/);
});

test('the Scheduler sets its alarm again when the database fails', async () => {
  const site = await startSite({ INVITE_SCHEDULE: '1s', MAX_INVITES: '1' });
  const ada = await site.apply();
  site.db.fault = (body) => body.includes('min(') && body.includes('queued_until') && 'before';
  await site.approve(ada);
  await expect.poll(() => site.logs.some((line) => line.includes('"scheduler"'))).toBe(true);
  site.db.fault = undefined;
  await site.mail.waitFor(ada, /new invite/);
});

test("email can be sent through Cloudflare's binding", async () => {
  const site = await startSite({ MAIL_PROVIDER: 'cloudflare' });
  await site.apply();
  await site.settle();
  expect([mailJob(site).status, site.mail.tries]).toEqual(['done', 0]);
});

test('with no email provider, no email is stored or printed', async () => {
  const site = await startSite({ MAIL_PROVIDER: '' });
  await site.join({ name: 'ada' });
  expect(site.db.count("jobs where subscriber like 'mail.%'")).toBe(0);
  expect(site.logs.join()).not.toContain('ada@');
});
