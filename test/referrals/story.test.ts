import { expect, test } from 'vitest';
import { ok } from '../support/caller.ts';
import { IDS } from '../support/discord.ts';
import { CHANNELS, ROLES, startReferralSite } from '../support/referral-site.ts';

const { REQUIRED_ROLE_ID, ENTRY_ROLE_ID, INVITED_ROLE_ID } = ROLES;

test('referrals reach every possible outcome', async () => {
  const site = await startReferralSite({ REWARD_TIER1: '1' });
  const { discord } = site;
  const host = await site.inviter();
  expect((await site.slash(site.staff, 'referral link')).content).toContain('role required to get a referral link');
  expect((await site.stranger.page(host.link)).text).toContain('host invites you');
  const guests = [];
  for (let n = 0; n < 5; n++) guests.push(await site.refer(host));
  const [keeper, loser, leaver, idler, earlyLeaver] = guests;
  await site.settle();
  expect([keeper.page.text, discord.rolesOf(keeper)]).toEqual([
    expect.stringContaining('joined the server'),
    [ENTRY_ROLE_ID, INVITED_ROLE_ID],
  ]);

  for (const guest of [keeper, loser, leaver]) site.giveRole(guest);
  discord.members.delete(earlyLeaver.id);
  await site.pass('61m');
  expect(await site.statesOf(...guests)).toEqual(['holding', 'holding', 'holding', 'pending', 'failed left']);
  expect(discord.rolesOf(keeper)).toEqual([INVITED_ROLE_ID, REQUIRED_ROLE_ID]);

  discord.members.get(loser.id).roles = [INVITED_ROLE_ID];
  discord.members.delete(leaver.id);
  await site.pass('167h');
  expect(await site.statesOf(...guests)).toEqual([
    'holding',
    'failed lost_role',
    'failed left',
    'failed expired',
    'failed left',
  ]);
  expect([discord.rolesOf(loser), discord.rolesOf(idler)]).toEqual([[], [ENTRY_ROLE_ID]]);
  await site.pass('1h');
  expect(await site.statesOf(keeper)).toEqual(['confirmed']);

  const about = (lines) => lines.filter((line) => line.includes(keeper.id));
  expect([about(discord.directTo(host)).length, about(site.staffLog()).length]).toEqual([3, 3]);
  expect(discord.inChannel(CHANNELS.REWARD_CHANNEL_ID)).toMatchObject([
    {
      content: `🎉 <@${host.id}> has reached 1 confirmed referrals. <@&${IDS.STAFF_ROLE_ID}>`,
      allowed_mentions: { parse: [], roles: [IDS.STAFF_ROLE_ID] },
    },
  ]);
  expect((await site.slash(host, 'referral stats')).content).toMatch(
    /Pending: 0\nIn hold period: 0\nConfirmed: 1\nFailed: 4/,
  );
  expect((await site.slash(site.staff, 'staff who-invited', { user: keeper })).content).toContain(
    `referred by <@${host.id}>`,
  );
  expect(
    (await site.slash(site.staff, 'staff invited', { user: host, status: 'failed', limit: 3 })).content.match(
      /Failed/g,
    ),
  ).toHaveLength(3);
  expect((await site.admin.page('/admin/referrals')).text).toMatch(/1\. host 1.*Joined 5.*Got the role 3/);

  const board = () => discord.inChannel(CHANNELS.LEADERBOARD_CHANNEL_ID);
  expect(board()).toMatchObject([{ content: expect.stringContaining(`**1.** <@${host.id}> · 1`) }]);
  discord.messages.splice(discord.messages.indexOf(board()[0]), 1);
  await site.pass('61m');
  expect(board()).toHaveLength(1);

  const ranked = async (period) =>
    (await ok(site.admin.get(`/referrals/leaderboard?period=${period}`))).leaderboard.length;
  await site.advance('8d');
  expect([await ranked('week'), await ranked('all')]).toEqual([0, 1]);
});

test('staff validate a referral, shorten the hold period and force confirmations', async () => {
  const site = await startReferralSite();
  const host = await site.inviter();
  const [ada, bob, cat, dan] = [
    await site.refer(host),
    await site.refer(host),
    await site.refer(host),
    await site.refer(host),
  ];
  const staff = async (command, given) => (await site.slash(site.staff, `staff ${command}`, given)).content;
  expect((await site.slash(host, 'staff validate', { user: ada })).content).toContain('Only staff');
  expect(await staff('validate', { user: host })).toContain('was not referred');
  await staff('validate', { user: ada });
  expect([site.discord.rolesOf(ada).includes(REQUIRED_ROLE_ID), await site.statesOf(ada)]).toEqual([true, ['holding']]);
  expect(await staff('check-pending')).toContain(`<@${ada.id}>`);

  await site.pass('25h');
  expect(await staff('check-confirmations')).toContain(': 0.');
  await site.slash(site.owner, 'admin set-hold', { days: 1 });
  await site.checked();
  expect(await site.statesOf(ada)).toEqual(['confirmed']);

  for (const user of [bob, cat]) await staff('validate', { user });
  await site.settle();
  site.discord.members.get(cat.id).roles = [];
  await staff('process-referrals', { force_confirm: true });
  await site.checked();
  expect(await site.statesOf(bob, cat, dan)).toEqual(['confirmed', 'failed lost_role', 'pending']);
  expect((await site.slash(host, 'referral leaderboard', { period: 'month' })).content).toContain(`<@${host.id}> · 2`);
});

test('server invites that the bot did not create are revoked and logged', async () => {
  const site = await startReferralSite({ ENFORCE_BOT_INVITES: '1', APPROVAL_CHANNEL_ID: IDS.APPROVAL_CHANNEL_ID });
  await site.apply();
  await site.settle();
  const [ours] = site.discord.invites.values();
  site.discord.invites.set('foreign', { ...ours, code: 'foreign', inviter: site.staff });
  await site.fireCron();
  await site.settle();
  expect([[...site.discord.invites.keys()], site.staffLog().at(-1)]).toEqual([
    [ours.code],
    `🚫 Revoked the server invite foreign, created by <@${site.staff.id}>.`,
  ]);
});
