// Whether a failure is one job's or its destination's.

import { decodeJwt } from 'jose';
import { expect, test } from 'vitest';
import { ok } from '../support/caller.ts';
import { IDS } from '../support/discord.ts';
import { startDiscordSite } from '../support/discord-site.ts';
import { serveLoopback } from '../support/loopback.ts';
import { addApp } from '../support/oidc.ts';
import { startReceiver } from '../support/receiver.ts';
import { startSite } from '../support/site.ts';
import { startSmtp } from '../support/smtp.ts';

const paused = async (site) => (await ok(site.admin.get('/destinations'))).destinations;
const deadJobs = (site) => site.db.count("jobs where status = 'dead'");
const forgot = (site) => ok(site.stranger.post('/auth/forgot', { email: site.admin.email }));

async function startSmtpSite(settings) {
  const { vars, received, refuse } = await startSmtp();
  const site = await startSite({ ...vars, ...settings });
  received.length = 0;
  async function mailTo(...names) {
    for (const name of names) {
      await site.invite({ email: `${name}@example.com` });
      await site.settle();
    }
  }
  const reached = () => received.map(({ recipients }) => recipients[0].split('@')[0]).sort();
  return { site, refuse, mailTo, reached };
}

/** An app whose logout URI gives `answer`, and a way to end one new session that has logged in to it. */
async function startApp(site, answer) {
  const endpoint = { answer, tries: 0 };
  const origin = await serveLoopback(() => {
    endpoint.tries++;
    return endpoint.answer;
  });
  const app = await addApp(site, { backchannel_logout_uri: `${origin}/logout` });
  async function logInAndOut() {
    const session = site.signedIn(await ok(site.logIn('root')));
    await app.logIn(session);
    await ok(session.post('/auth/logout'));
    await site.settle();
  }
  return { endpoint, logInAndOut, page: async () => (await site.admin.page(`/admin/apps/${app.id}`)).text };
}

test.each([
  '5.7.1 This mailbox does not accept mail from this sender',
  '5.2.2 The daily limit of this mailbox is reached',
])('one recipient who is refused with "%s" never pauses email', async (words) => {
  const { site, refuse, mailTo, reached } = await startSmtpSite();
  refuse.recipient = (address) => address.startsWith('picky@') && [550, words];
  await mailTo('picky');
  expect(await paused(site)).toEqual([]);
  await site.advance('10m');
  await forgot(site);
  await site.settle();
  expect({ reached: reached(), paused: await paused(site), dead: deadJobs(site) }).toEqual({
    reached: ['root'],
    paused: [],
    dead: 1,
  });
});

test('one recipient who is refused twice, or two with a success between, prove nothing about the server', async () => {
  const { site, refuse, mailTo } = await startSmtpSite();
  refuse.recipient = (address) => /^(root|typo)@/.test(address) && [550, '5.1.1 User unknown'];
  for (let n = 0; n < 2; n++) {
    await forgot(site);
    await site.advance('10m');
  }
  await mailTo('ada', 'typo');
  expect({ paused: await paused(site), dead: deadJobs(site) }).toEqual({ paused: [], dead: 3 });
});

test('when different recipients are refused alike, email pauses, and all of it goes once that is fixed', async () => {
  const { site, refuse, mailTo, reached } = await startSmtpSite();
  let replies = 0;
  refuse.data = (address) => [554, `5.2.252 SendAsDenied; not allowed to send to ${address} [id ${++replies}]`];
  await mailTo('ada', 'bob', 'cleo');
  for (const wait of ['10m', '2d']) await site.advance(wait);
  expect(deadJobs(site)).toBe(0);
  expect(await paused(site)).toMatchObject([
    {
      name: 'mail',
      error: expect.stringContaining('SendAsDenied'),
      advice: expect.stringContaining('MAIL_FROM'),
      waiting_jobs: 3,
    },
  ]);

  refuse.data = undefined;
  await site.advance('5m');
  expect({ reached: reached(), paused: await paused(site) }).toEqual({ reached: ['ada', 'bob', 'cleo'], paused: [] });
});

test('two bad recipients in a row delay no password reset, and are dead once it has got through', async () => {
  const { site, refuse, mailTo, reached } = await startSmtpSite();
  refuse.recipient = (address) => address.startsWith('typo') && [550, '5.1.1 User unknown'];
  await mailTo('typo1', 'typo2');
  await site.advance('10m');
  expect(await paused(site)).toMatchObject([{ name: 'mail', waiting_jobs: 2 }]);
  await forgot(site);
  await expect.poll(reached).toEqual(['root']);
  await site.advance('1m');
  expect({ reached: reached(), paused: await paused(site), dead: deadJobs(site) }).toEqual({
    reached: ['root'],
    paused: [],
    dead: 2,
  });
});

test('one email that looks like a rejected key delays no other, and pauses nothing once that has got through', async () => {
  const site = await startSite();
  const rejection = [403, { name: 'validation_error', message: 'You can only send to your own address.' }];
  site.mail.faultFor = ({ to }) => to[0] === 'ada@example.com' && rejection;
  await site.invite({ email: 'ada@example.com' });
  for (const wait of ['10m', '10m']) await site.advance(wait);
  await site.invite({ email: 'bob@example.com' });
  await site.mail.waitFor('bob@example.com');
  for (const wait of ['1m', '10m']) await site.advance(wait);
  expect({ sent: site.mail.sent.length, paused: await paused(site) }).toEqual({ sent: 1, paused: [] });
});

test('when Discord refuses every role alike, only roles wait, and they are given once the bot may', async () => {
  const site = await startDiscordSite();
  const people = [await site.applyAndVerify(), await site.applyAndVerify()];
  site.discord.fault = ({ route }) =>
    route.includes('/roles/') && [403, { code: 50013, message: 'Missing Permissions' }];
  for (const person of people) {
    await site.approve(person);
    await site.advance('1m');
  }
  expect(await paused(site)).toMatchObject([
    { name: 'discord.role', error: expect.stringContaining('Manage Roles'), waiting_jobs: 2 },
  ]);
  expect(site.cards()).toMatchObject(Array(2).fill({ content: expect.stringContaining('Approved') }));

  site.discord.fault = undefined;
  await site.advance('5m');
  expect(people.map(({ user }) => site.discord.rolesOf(user))).toEqual(Array(2).fill([IDS.MEMBER_ROLE_ID]));
  expect({ paused: await paused(site), dead: deadJobs(site) }).toEqual({ paused: [], dead: 0 });
});

test('a logout that an app briefly answers with 400 is sent again', async () => {
  const site = await startSite();
  const { endpoint, logInAndOut } = await startApp(site, [400]);
  await logInAndOut();
  endpoint.answer = [200];
  await site.advance('1m');
  expect(site.db.all("select status from jobs where subscriber like 'logout:%'")).toEqual([{ status: 'done' }]);
});

test("a logout that always gets 400 is dead after a day, and the app's page says so", async () => {
  const site = await startSite();
  const { logInAndOut, page } = await startApp(site, [400]);
  await logInAndOut();
  await site.advance('23h');
  expect(deadJobs(site)).toBe(0);
  await site.advance('2h');
  expect(deadJobs(site)).toBe(1);
  expect(await page()).toMatch(/Logouts that failed: 1.*HTTP 400/);
});

test('an app that answers every logout with 400 is paused, and gets them all when it recovers', async () => {
  const site = await startSite();
  const { endpoint, logInAndOut, page } = await startApp(site, [400]);
  for (let n = 0; n < 3; n++) await logInAndOut();
  expect(await page()).toMatch(/is paused.*HTTP 400.*signing keys/);
  endpoint.answer = [200];
  await site.advance('5m');
  expect(site.db.count("jobs where subscriber like 'logout:%' and status = 'done'")).toBe(3);
});

test("Cloudflare's error 1042 from a webhook or an app gets advice that names its cause, and another 404 does not", async () => {
  const site = await startSite();
  const blocked = [404, 'error code: 1042', { 'content-type': 'text/plain' }];
  for (const answer of [blocked, [404, 'Order 1042 was not found. '.repeat(10_000)]])
    Object.assign(await startReceiver(site, { events: ['invite.created'] }), { answer });
  await site.invite();
  await (await startApp(site, blocked)).logInAndOut();
  const named = { error: expect.stringContaining('error 1042'), advice: expect.stringContaining('Custom Domain') };
  expect(await paused(site)).toMatchObject([
    named,
    named,
    { error: 'The endpoint returned HTTP 404.', advice: expect.stringContaining('Fix the endpoint') },
  ]);
});

test('two urgent emails that are always refused do not keep a bulk email from its turn', async () => {
  const { site, refuse, mailTo, reached } = await startSmtpSite({ WAITLIST: 'on' });
  refuse.recipient = (address) => address.startsWith('typo') && [550, '5.1.1 User unknown'];
  await mailTo('typo1', 'typo2');
  await ok(site.stranger.post('/waitlist', { email: 'eve@example.com' }));
  await site.advance('5m');
  await site.advance('5m');
  expect([reached(), await paused(site), deadJobs(site)]).toEqual([['eve'], [], 2]);
});

test('two logouts that always get 400 do not keep the logout of an expired member from its turn', async () => {
  const site = await startSite();
  const [ada, loggedOut] = [await site.join(), []];
  const origin = await serveLoopback(({ text }) => {
    const { sub } = decodeJwt(new URLSearchParams(text).get('logout_token'));
    return [sub === ada.id && loggedOut.push(sub) ? 200 : 400];
  });
  const app = await addApp(site, { backchannel_logout_uri: `${origin}/logout` });
  await app.logIn(ada);
  await ok(site.admin.patch(`/users/${ada.id}`, { expires_at: new Date(site.now() + 600_000).toISOString() }));
  for (let n = 0; n < 2; n++) {
    const session = site.signedIn(await ok(site.logIn('root')));
    await app.logIn(session);
    await ok(session.post('/auth/logout'));
    await site.settle();
  }
  expect(await paused(site)).toHaveLength(1);
  for (let n = 0; n < 2; n++) await site.advance('11m');
  expect(loggedOut).toEqual([ada.id]);
});
