import { expect, test } from 'vitest';
import { startReferralSite } from '../support/referral-site.ts';

test('if 20 people join at once with 5 tokens left, 5 succeed', async () => {
  const site = await startReferralSite();
  const host = await site.inviter();
  const trips = await Promise.all(Array.from({ length: 20 }, () => site.beginConsent(`${host.link}/join`)));
  const before = site.discord.members.size;
  site.db.delayMs = 20;
  const pages = await Promise.all(
    trips.map(({ back }) => back({ code: site.discord.consent(site.discord.newUser('guest')) })),
  );
  expect([
    site.discord.members.size - before,
    pages.filter(({ text }) => /(use it|Try) again on/.test(text)).length,
  ]).toEqual([5, 15]);
  expect((await site.stranger.page(`${host.link}/join`)).location).toBe(host.link);
});

test('two people who join at once through different links are each credited to the right inviter', async () => {
  const site = await startReferralSite();
  const hosts = [await site.inviter('one'), await site.inviter('two')];
  site.db.delayMs = 20;
  const guests = await Promise.all(hosts.map((host) => site.refer(host)));
  expect(site.db.all('select inviter_id, invitee_id from referrals order by inviter_id')).toEqual(
    hosts.map(({ id }, n) => ({ inviter_id: id, invitee_id: guests[n].id })),
  );
});

test.each([
  ['Europe/Berlin', '2037-03-29T22:00:00Z'],
  ['Europe/Berlin', '2037-10-25T23:00:00Z'],
  ['America/Santiago', '2037-09-07T03:00:00Z'],
])('in %s, the week after the clocks change starts at %s', async (TIMEZONE, edge) => {
  const site = await startReferralSite({ TIMEZONE, REFERRAL_TOKENS: '1' });
  await site.freezeAt(Date.parse(edge) - 3 * 86_400_000);
  const host = await site.inviter();
  await site.refer(host);
  expect((await site.stranger.page(host.link)).html).toContain(`datetime="${new Date(edge).toISOString()}"`);
  await site.freezeAt(Date.parse(edge) - 1);
  expect(await site.tokensOf(host)).toBe(0);
  await site.freezeAt(edge);
  expect(await site.tokensOf(host)).toBe(1);
});

test('a failed referral refunds its token to the week it was used in, and admins grant, remove and reset tokens', async () => {
  const site = await startReferralSite();
  const toMonday = 7 - ((new Date(site.now()).getUTCDay() + 6) % 7);
  await site.advance(`${(toMonday + 1) * 24 - new Date(site.now()).getUTCHours()}h`);
  const host = await site.inviter();
  const [ada, bob] = [await site.refer(host), await site.refer(host)];
  site.discord.members.delete(ada.id);
  await site.pass('61m');
  expect(await site.tokensOf(host)).toBe(4);
  await site.pass('8d');
  expect([await site.statesOf(bob), await site.tokensOf(host)]).toEqual([['failed expired'], 5]);

  const admin = async (command, given) =>
    (await site.slash(site.owner, `admin ${command}`, given)) && site.tokensOf(host);
  await site.refer(host);
  expect([
    await admin('grant-tokens', { user: host, n: -100 }),
    await admin('grant-tokens', { user: host, n: 2 }),
    await admin('reset-tokens'),
  ]).toEqual([0, 2, 5]);
});
