import { expect, test } from 'vitest';
import { ok } from '../support/caller.ts';
import { IDS } from '../support/discord.ts';
import { startReferralSite } from '../support/referral-site.ts';

const isJoin = ({ route }) => /^PUT .*members\/\d+$/.test(route);
const isLookup = ({ route }) => /^GET .*members/.test(route);

test('people who do not count as a referral, or cannot join, are told why, and no token is spent', async () => {
  const site = await startReferralSite({ APPROVAL_CHANNEL_ID: IDS.APPROVAL_CHANNEL_ID });
  const { discord } = site;
  const [host, other] = [await site.inviter(), await site.inviter('other')];
  const banned = discord.newUser('banned');
  discord.banned.add(banned.id);
  const denied = await site.applyAndVerify();
  await ok(site.admin.post(`/applications/${denied.id}/deny`));
  const returner = await site.refer(other);
  await site.settle();
  discord.members.delete(returner.id);
  expect(site.db.dump()).not.toContain(denied.user.id);

  const before = discord.members.size;
  const cases = [
    [host, /your own referral link/],
    [site.staff, /already in the server/],
    [discord.newUser('young', { age: 86_400_000 }), /too new/],
    [banned, /banned/],
    [denied.user, /was denied/],
    [returner, /only be referred once/],
  ];
  for (const [user, why] of cases) expect((await site.refer(host, user)).page.text).toMatch(why);
  expect((await site.refer(other, returner)).page.text).toMatch(/only be referred once/);
  expect([discord.members.size, await site.tokensOf(host), site.db.count('referrals')]).toEqual([before, 5, 1]);

  discord.members.delete(host.id);
  expect((await site.refer(host)).page.text).toContain('no longer works');
});

test('someone who leaves and rejoins between two checks counts as having left', async () => {
  const site = await startReferralSite();
  const guest = await site.refer(await site.inviter());
  await site.pass('30m');
  site.discord.add({ ...guest, page: undefined }, ['201']);
  await site.pass('31m');
  expect(await site.statesOf(guest)).toEqual(['failed left']);
});

test('a forged, replayed or expired OAuth state, or a declined authorization, spends no token and shows why', async () => {
  const site = await startReferralSite();
  const host = await site.inviter();
  const code = () => site.discord.consent(site.discord.newUser('guest'));
  const { back } = await site.beginConsent(`${host.link}/join`);
  expect((await back({ code: code(), state: 'forged' })).text).toContain('Nothing was changed');
  expect((await back({ code: code() }, '')).text).toContain('another browser');
  expect((await back({ error: 'access_denied' })).text).toContain('authorize access in Discord');
  await back({ code: code() });
  expect((await back({ code: code() })).text).toContain('already used');
  const late = await site.beginConsent(`${host.link}/join`);
  await site.advance('16m');
  expect((await late.back({ code: code() })).text).toContain('has expired');
  expect(site.db.count('referrals')).toBe(1);
});

test('a failed join releases its token, and a join whose response was lost is credited', async () => {
  const site = await startReferralSite();
  const { discord } = site;
  const host = await site.inviter();
  discord.fault = (call) => isJoin(call) && [500, {}];
  expect([(await site.refer(host)).page.status, await site.tokensOf(host)]).toEqual([503, 4]);
  await site.pass('3m');
  expect(await site.tokensOf(host)).toBe(5);

  discord.fault = (call) => isJoin(call) && 'lose the reply';
  const lucky = await site.refer(host);
  discord.fault = (call) => {
    if (!isJoin(call)) return undefined;
    discord.fault = () => [500, {}];
    return 'lose the reply';
  };
  await site.settle();
  const unsure = await site.refer(host);
  expect([lucky.page.status, unsure.page.status]).toEqual([200, 503]);
  discord.fault = undefined;
  await site.pass('3m');
  expect([await site.statesOf(lucky, unsure), site.db.count('referrals where token_week is not null')]).toEqual([
    ['pending', 'pending'],
    2,
  ]);
});

test.each([
  [[500, {}]],
  [[429, { retry_after: 0.1 }]],
  [[404, { code: 10004, message: 'Unknown Guild' }]],
  [[403, { code: 50001 }]],
])('a %j response from Discord does not mark anyone as having left', async (answer) => {
  const site = await startReferralSite();
  const guest = await site.refer(await site.inviter());
  await site.settle();
  site.discord.fault = (call) => isLookup(call) && answer;
  await site.pass('8d');
  expect(await site.statesOf(guest)).toEqual(['pending']);

  site.discord.fault = undefined;
  site.giveRole(guest);
  await site.advance('61m');
  await site.fireCron();
  await site.checked();
  expect(await site.statesOf(guest)).toEqual(['holding']);
});

// REFERRALS=5000 runs this at full size, which takes minutes because of Discord's rate limit.
const MANY = Number(process.env.REFERRALS ?? 100);

test(`${MANY} open referrals are checked once each, in small batches, without delaying an approval email`, {
  timeout: 60_000 + MANY * 100,
}, async () => {
  const site = await startReferralSite();
  const { discord, db } = site;
  const [host, applicant] = [await site.inviter(), await site.apply()];
  site.addReferrals(host, MANY);
  await site.settle();

  const gate = Promise.withResolvers();
  const lookups = [];
  discord.fault = async (call) => {
    if (isLookup(call) && lookups.push({ run: db.trips.length, at: Date.now() }) === 30) await gate.promise;
  };
  await site.slash(site.staff, 'staff process-referrals');
  await expect.poll(() => lookups.length).toBe(30);
  await site.approve(applicant);
  await site.mail.waitFor(applicant, /approved/);
  gate.resolve();

  await expect
    .poll(() => db.count('referrals where check_at <= ?', site.now()), { timeout: 20_000 + MANY * 100 })
    .toBe(0);
  expect(lookups).toHaveLength(MANY);
  expect(
    Math.max(
      ...Map.groupBy(lookups, ({ run }) => run)
        .values()
        .map(({ length }) => length),
    ),
  ).toBeLessThanOrEqual(40);
  if (process.env.REFERRALS)
    console.log(
      `At most ${Math.max(...lookups.map(({ at }) => lookups.filter((other) => other.at >= at && other.at < at + 1000).length))} lookups in any second`,
    );
});
