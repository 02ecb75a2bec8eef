// Someone with no login can't spend the rows, emails or limits that members need.

import { expect, inject, test } from 'vitest';
import { routes } from '../../src/api/routes.ts';
import { callerAt, ok, outcome, race } from '../support/caller.ts';
import { startFactorSite, withFactors, withPassword } from '../support/factors.ts';
import { addApp, oauthOutcome, postForm } from '../support/oidc.ts';
import { tokenIn } from '../support/resend.ts';
import { details, PASSWORD, startEmptySite, startSite } from '../support/site.ts';

const LIMITED = '429 RATE_LIMITED';
const from = (site, address) => callerAt(site.origin, { 'cf-connecting-ip': address });
const statusPath = ({ status_url }) => new URL(status_url).pathname;

/** A site on Resend's Free plan. */
async function startFreeSite(settings) {
  const site = await startEmptySite({ WAITLIST: 'on', OPEN_REGISTRATION: 'on', ...settings });
  Object.assign(site.mail, { dailyQuota: 100, perSecond: 100 });
  await site.freezeAt(new Date(Date.now() + 86_400_000).setUTCHours(1));
  await site.setUp();
  return site;
}

async function rowsWrittenBy(site, work) {
  async function count() {
    await site.settle();
    await site.db.finishCounting();
    return site.db.rowsWritten;
  }
  const before = await count();
  await work();
  return (await count()) - before;
}

// Only sqld counts rows.
const testOnSqld = test.runIf(inject('engine') === 'sqld');

testOnSqld('a made-up session token or API key writes no row, on any route that needs a login', async () => {
  const site = await startSite({ WAITLIST: 'on', SESSION_IDLE_TIMEOUT: '1d' });
  const changes = routes.filter(
    ({ endpoint, operation }) => !endpoint.startsWith('GET') && !['anyone', 'applicant'].includes(operation.allow),
  );
  for (const token of ['junk', `glk_${'j'.repeat(43)}`]) {
    const written = {};
    for (const { endpoint } of changes) {
      const [method, path] = endpoint.replace(/:\w+/g, site.admin.id).split(' ');
      const before = site.db.rowsWritten;
      await site.as(token).unchecked(method)(path, {}, { 'idempotency-key': endpoint });
      if (site.db.rowsWritten > before) written[endpoint] = site.db.rowsWritten - before;
    }
    expect(written, token).toEqual({});
  }
});

testOnSqld('a made-up client secret, code or token writes no row', async () => {
  const site = await startSite();
  const app = await addApp(site);
  const wrongSecret = { client_id: app.client_id, client_secret: 'junk', code: 'junk', token: 'junk' };
  const written = await rowsWrittenBy(site, async () => {
    const exchange = postForm(site, '/oauth/token', { ...wrongSecret, grant_type: 'authorization_code' });
    expect(await oauthOutcome(exchange)).toBe('401 invalid_client');
    expect(await oauthOutcome(postForm(site, '/oauth/revoke', wrongSecret))).toBe('401 invalid_client');
    expect(await oauthOutcome(app.redeem('junk'))).toBe('400 invalid_grant');
    expect(await oauthOutcome(app.refresh('junk'))).toBe('400 invalid_grant');
    expect(await oauthOutcome(app.revoke('junk'))).toBe('200');
    expect((await app.authorize(site.as('junk'))).location).toContain('/login');
  });
  expect(written).toBe(0);
});

testOnSqld('wrong links write twenty counts a minute and nothing else, with a made-up session or none', async () => {
  const site = await startSite();
  for (const caller of [from(site, '192.0.2.1'), site.as('junk')]) {
    const guess = () => race(25, () => caller.post('/auth/verify-email', { token: 'junk' }));
    // A count is one row and two index entries.
    expect(await rowsWrittenBy(site, guess)).toBe(20 * 3);
  }
});

testOnSqld('a used confirmation link writes no row, whatever Idempotency-Key comes with it', async () => {
  const site = await startSite();
  const token = tokenIn(site.admin.confirmationMail, 'verify-email');
  const confirm = (key) => site.stranger.post('/auth/verify-email', { token }, { 'idempotency-key': `key${key}` });
  const first = await ok(confirm('first'));
  await expect.poll(() => site.db.count('requests where answer is not null')).toBe(1);
  const written = await rowsWrittenBy(site, async () => {
    expect(await race(5, confirm)).toEqual({ 200: 5 });
    expect(await ok(confirm('first'))).toEqual(first);
  });
  expect(written).toBe(0);
});

test('a repeated logout is recognised, although the original ended its session', async () => {
  const site = await startSite();
  const ada = await site.join();
  const logOut = async () => (await ada.page('/logout', { _once: 'a' })).status;
  expect([await logOut(), await logOut()]).toEqual([303, 303]);
  expect(site.db.count("events where type = 'session.ended'")).toBe(1);
  expect(await outcome(ada.post('/auth/logout'))).toBe('401 UNAUTHENTICATED');
});

test('with a daily quota, one IP address gets ten waitlist emails, is told so, and can still reset a password', async () => {
  const site = await startFreeSite();
  const request = (n) => site.stranger.post('/waitlist', { email: `w${n}@example.com` });
  expect(await race(30, request)).toEqual({ 200: 10, [LIMITED]: 20 });
  const page = await site.stranger.page('/waitlist', { email: site.admin.email });
  expect(page).toMatchObject({ status: 429, text: expect.stringContaining('from your network today') });
  await ok(site.stranger.post('/auth/forgot', { email: site.admin.email }));
  await site.settle();
  expect(site.mail.sent).toHaveLength(11);
  await site.advance('1d');
  await ok(request(31));
});

test('no mix of requests from one IP address spends a fifth of the daily quota', async () => {
  const site = await startFreeSite({ REQUIRE_APPROVALS: 'off', REQUIRE_EMAIL_VERIFICATION: 'on' });
  const { code } = await site.invite({ max_uses: 4 });
  for (let n = 0; n < 4; n++) await ok(site.register(code, `member${n}`));
  await site.settle();
  site.mail.sent.length = 0;

  const applicants = [];
  for (let n = 0; n < 4; n++) {
    const registered = await site.register(undefined, `eve${n}`);
    if (registered.status === 200) applicants.push({ n, path: statusPath(registered.body) });
    for (const { path } of applicants) await site.stranger.post(`${path}/confirmation`);
    await site.stranger.post('/waitlist', { email: `w${n}@example.com` });
    await race(3, () => site.stranger.post('/auth/forgot', { email: `member${n}@example.com` }));
  }
  const correction = { email: 'other@example.com', current_password: PASSWORD };
  expect(await outcome(site.stranger.patch(applicants[0].path, correction))).toBe(LIMITED);
  await site.settle();
  for (const { n } of applicants) {
    const token = tokenIn(site.mail.to(`eve${n}@example.com`)[0], 'verify-email');
    await ok(site.stranger.post('/auth/verify-email', { token }));
  }
  await site.settle();
  expect(site.mail.sent).toHaveLength(19);
});

test('a class behind an IP address that has spent its emails still joins by invite, and gets its emails', async () => {
  const site = await startFreeSite();
  await race(11, (n) => site.stranger.post('/waitlist', { email: `w${n}@example.com` }));
  expect(await outcome(site.register(undefined))).toBe(LIMITED);
  const { code } = await site.invite({ max_uses: 25 });
  expect(await race(24, (n) => site.register(code, `pupil${n}`))).toEqual({ 200: 24 });
  await ok(site.stranger.post(`${statusPath(await ok(site.register(code)))}/confirmation`));
  await site.settle();
  expect(site.mail.sent).toHaveLength(10 + 25 + 1);
});

test('passkey options for open registration leave those for an invite alone', async () => {
  const site = await startFactorSite({ OPEN_REGISTRATION: 'on' });
  const options = (invite_code) => site.stranger.post('/auth/register/options', { ...details('ada'), invite_code });
  expect(await race(101, () => options())).toEqual({ 200: 100, [LIMITED]: 1 });
  await ok(options((await site.invite()).code));
});

test("strangers at many addresses leave the reserve for a member's reset, and their own emails go the next day", async () => {
  const site = await startFreeSite();
  const [ada, eve] = [await site.join(), await ok(site.register(undefined, 'eve'))];
  for (let n = 0; n < 3; n++) await ok(site.stranger.post('/auth/forgot', { email: site.admin.email }));
  await site.advance('61m');
  await race(100, (n) => from(site, `192.0.2.${n}`).post('/waitlist', { email: `w${n}@example.com` }));
  await site.settle();
  const spent = site.mail.sent.length;

  await ok(site.register(undefined, 'mallory'));
  await ok(site.stranger.post(`${statusPath(eve)}/confirmation`));
  for (const email of ['eve@example.com', site.admin.email, ada.email])
    await ok(site.stranger.post('/auth/forgot', { email }));
  await site.settle();
  expect(site.mail.sent.slice(spent).map(({ to }) => to[0])).toEqual([ada.email]);

  await site.advance('1d');
  expect(site.mail.sent.filter(({ subject }) => /waitlist/.test(subject))).toHaveLength(100);
  expect(site.mail.to('mallory@example.com')).toHaveLength(1);
});

test("a member who keeps causing emails to themselves leaves the reserve for another's reset", async () => {
  const site = withFactors(await startFreeSite());
  const [ada, mallory, eve] = [await site.join(), await site.join(), await site.confirmedMember()];
  await site.addTotp(eve);
  await race(100, (n) => from(site, `192.0.2.${n}`).post('/waitlist', { email: `w${n}@example.com` }));
  await site.settle();
  for (let n = 0; n < 20; n++) await ok(eve.post('/me/recovery-codes', withPassword));
  for (let hour = 0; hour < 8; hour++) {
    await site.skip('61m');
    for (let n = 0; n < 3; n++) await ok(mallory.post('/me/confirmation'));
  }
  await ok(site.stranger.post('/auth/forgot', { email: ada.email }));
  await site.settle();
  expect(site.mail.to(ada, /Reset/)).toHaveLength(1);
  expect(site.mail.to(eve, /recovery codes/i)).toHaveLength(2);

  await site.advance('1d');
  expect(site.mail.to(eve, /recovery codes/i)).toHaveLength(20);
});

test("an applicant's reset link works after their neighbours have used up the day's emails", async () => {
  const site = await startFreeSite();
  await ok(from(site, '192.0.2.1').post('/auth/register', details('eve')));
  await ok(site.stranger.post('/auth/forgot', { email: 'eve@example.com' }));
  const token = tokenIn(await site.mail.waitFor('eve@example.com', /Reset/), '/auth/reset');
  await race(10, (n) => site.stranger.post('/waitlist', { email: `w${n}@example.com` }));
  await ok(site.stranger.post('/auth/reset', { token, password: 'another good phrase' }));
});

test("the limit on reset requests counts a member's email like any other, even when the form is sent twice", async () => {
  const site = await startFreeSite();
  for (const [n, email] of [site.admin.email, 'nobody@example.com'].entries()) {
    const visitor = from(site, `192.0.2.${n}`);
    await race(7, () => visitor.post('/auth/forgot', { email: 'filler@example.com' }));
    const send = () => visitor.page('/auth/forgot', { _once: 'a', email });
    const pages = [await send(), await send(), await send()];
    expect(
      pages.map(({ status }) => status),
      email,
    ).toEqual([303, 303, 429]);
    expect(pages[2].text).toContain('ask an admin for a password reset link');
  }
  await site.settle();
  expect(site.mail.sent).toHaveLength(1);
});

test("an application's visitors each have their own emails, and a larger plan lifts the limit", async () => {
  const site = await startFreeSite();
  const { key } = await site.key();
  const visitor = (ip) => site.as(key, { 'guestlist-client-ip': ip });
  const request = (caller) => (n) => caller.post('/waitlist', { email: `w${n}@example.com` });
  const eve = await ok(site.register(undefined, 'eve'));
  expect(await race(11, request(visitor('192.0.2.1')))).toEqual({ 200: 10, [LIMITED]: 1 });
  expect(await outcome(visitor('192.0.2.1').post(`${statusPath(eve)}/confirmation`))).toBe(LIMITED);
  await site.settle();
  site.mail.dailyQuota = undefined;
  await ok(visitor('192.0.2.2').post(`${statusPath(eve)}/confirmation`));
  await site.settle();
  expect(await race(11, request(visitor('192.0.2.1')))).toEqual({ 200: 11 });
});

test('the events of requests that need no login are pruned after 90 days, and the rest are kept', async () => {
  const site = await startSite({ WAITLIST: 'on' });
  await ok(site.stranger.post('/waitlist', { email: 'eve@example.com' }));
  await ok(site.stranger.post('/auth/forgot', { email: site.admin.email }));
  await ok(site.stranger.post(`${statusPath(await site.apply())}/confirmation`));
  const requests = () => site.db.count("events where type like '%requested'");
  await site.advance('89d');
  await site.fireCron();
  expect(requests()).toBe(3);
  await site.advance('2d');
  await site.fireCron();
  expect(requests()).toBe(0);
  expect(site.db.count("events where type = 'user.registered'")).toBe(2);
});

test('wrong codes from their IP address stop nobody from managing the invites that they can list', async () => {
  const site = await startSite({ INVITE_SCHEDULE: '0s' });
  const [member, moderator] = [await site.join(), await site.join({ role: 'moderator' })];
  const own = await ok(member.post('/invites/generate'));
  const [mailed, plain, hidden] = [
    await site.invite({ email: 'ada@example.com' }),
    await site.invite(),
    await site.invite({ role: 'admin' }),
  ];
  await race(20, (n) => site.stranger.get(`/invites/wrong${n}`));

  await ok(site.admin.post(`/invites/${mailed.id}/resend`));
  await ok(site.admin.get(`/invites/${mailed.id}/uses`));
  await ok(site.admin.post(`/invites/${mailed.id}/renew`));
  await ok(site.admin.post(`/invites/${mailed.id}/cancel`));
  await ok(site.admin.delete(`/invites/${mailed.id}`));
  expect(await outcome(site.admin.delete(`/invites/${mailed.id}`))).toBe('404 INVITE_NOT_FOUND');
  expect((await member.page(`/invites/${own.id}`)).status).toBe(200);
  await ok(member.post(`/invites/${own.code}/cancel`));
  // A code that they are not shown is still a guess, whether it is right or wrong.
  expect(await outcome(member.get(`/invites/${plain.code}/uses`))).toBe(LIMITED);
  expect(await outcome(moderator.get(`/invites/${hidden.code}/uses`))).toBe(LIMITED);
  expect(await outcome(moderator.get('/invites/wrong/uses'))).toBe(LIMITED);
  await ok(moderator.post(`/invites/${plain.code}/cancel`));
});
