import { expect, test } from 'vitest';
import { ok, outcome } from '../support/caller.ts';
import { IDS } from '../support/discord.ts';
import { CHANNELS, ROLES, startReferralSite } from '../support/referral-site.ts';
import { PASSWORD } from '../support/site.ts';

const WITH_ACCOUNTS = { APPROVAL_CHANNEL_ID: IDS.APPROVAL_CHANNEL_ID };
const leaderboard = async (site, period = 'all') =>
  (await ok(site.admin.get(`/referrals/leaderboard?period=${period}`))).leaderboard;
const staff = async (site, command, given) => (await site.slash(site.staff, `staff ${command}`, given)).content;
const accountOf = ({ page, ...user }) => user;

/** A member with a linked account and a referral link. */
async function linkedInviter(site, name) {
  const member = await site.joinLinked({ name });
  return { ...member, link: /\/r\/\w+/.exec((await site.slash(member.user, 'referral link')).content)[0] };
}

test('a former member gets back in by a link, and nobody gets credit', async () => {
  const site = await startReferralSite();
  const { discord } = site;
  const [host, formerHost] = [await site.inviter(), await site.inviter('former')];
  const former = discord.add(discord.newUser('former'));
  for (const { id } of [former, formerHost]) discord.members.delete(id);
  expect((await site.refer(host, former)).page.text).toContain('Welcome back');

  // Discord does not flag this one, but they have a link of their own.
  discord.routes[`PUT /guilds/${IDS.GUILD_ID}/members/:id`] = () => [
    201,
    Object.assign(discord.members.get(discord.add(formerHost).id), { flags: 0 }),
  ];
  expect((await site.refer(host, formerHost)).page.text).toContain('Welcome back');
  site.giveRole(former);
  await site.pass('2h');
  expect([await site.statesOf(former, formerHost), await site.tokensOf(host)]).toEqual([[undefined, undefined], 5]);
  expect(discord.rolesOf(formerHost)).toEqual([ROLES.ENTRY_ROLE_ID]);
  expect(site.staffLog().join()).toContain('earns no credit');
});

test('a link lets nobody in while invites or referrals are off, or its owner may not invite', async () => {
  const site = await startReferralSite(WITH_ACCOUNTS);
  const host = await linkedInviter(site, 'host');
  const switches = [
    [(on) => site.admin.patch('/settings', { invites_enabled: on }), /turned off/],
    [(on) => site.admin.patch('/settings', { referrals_enabled: on }), /turned off/],
    [(on) => site.admin.patch(`/users/${host.id}`, { can_invite: on }), /no longer works|aren't allowed/],
  ];
  for (const [set, why] of switches) {
    const [{ back }, guest] = [await site.beginConsent(`${host.link}/join`), site.discord.newUser('guest')];
    await ok(set(false));
    expect((await back({ code: site.discord.consent(guest) })).text).toMatch(why);
    expect((await site.stranger.page(host.link)).text).toMatch(why);
    expect((await site.slash(host.user, 'referral link')).content).toMatch(why);
    expect(site.discord.members.has(guest.id)).toBe(false);
    await ok(set(true));
  }
  expect((await site.refer(host)).page.status).toBe(200);
});

test('a member whose role is not in CAN_CREATE_INVITE gets no link', async () => {
  const site = await startReferralSite({ ...WITH_ACCOUNTS, CAN_CREATE_INVITE: 'admin' });
  const { user } = await site.joinLinked();
  expect((await site.slash(user, 'referral link')).content).toContain("aren't allowed to invite");
});

test('no referral is confirmed for a suspended inviter, or a denied, suspended or unscreened invitee, and staff see why', async () => {
  const site = await startReferralSite({ ...WITH_ACCOUNTS, REWARD_TIER1: '1' });
  const [host, spammer] = [await site.inviter(), await linkedInviter(site, 'spammer')];
  const guests = [];
  for (const inviter of [spammer, host, host, host, host]) guests.push(accountOf(await site.refer(inviter)));
  const [spammed, denied, suspended, unscreened, validated] = guests;
  await site.settle();
  for (const guest of [unscreened, validated]) site.discord.members.get(guest.id).pending = true;
  for (const guest of guests) site.giveRole(guest);
  await staff(site, 'validate', { user: validated });
  await site.pass('61m');

  await ok(site.admin.post(`/users/${spammer.id}/suspend`));
  await ok(site.admin.post(`/applications/${(await site.applyAndVerify({}, denied)).id}/deny`));
  await ok(site.admin.post(`/users/${(await site.applyAndVerify({}, suspended)).id}/suspend`));
  await site.pass('8d');
  const { referrals } = await ok(site.admin.get('/referrals'));
  expect(referrals.map(({ failure }) => failure).reverse()).toEqual([
    'inviter_not_allowed',
    'denied',
    'invitee_suspended',
    'screening',
    'screening',
  ]);
  expect([await leaderboard(site), site.discord.inChannel(CHANNELS.REWARD_CHANNEL_ID)]).toEqual([[], []]);
  expect(site.discord.rolesOf(denied)).not.toContain(ROLES.INVITED_ROLE_ID);
  expect(await staff(site, 'who-invited', { user: spammed })).toContain('Failed (the inviter is suspended');
  expect(site.discord.directTo(host).join()).not.toMatch(/denied|suspended/);

  expect(await staff(site, 'confirm', { user: spammed })).toContain("can't be confirmed");
  await ok(site.admin.post(`/users/${spammer.id}/restore`));
  expect(await staff(site, 'confirm', { user: spammed })).toContain('is confirmed');
});

test('staff confirm or void one referral, by command, API or console, and a milestone is rewarded once', async () => {
  const site = await startReferralSite({ REWARD_TIER1: '2' });
  const host = await site.inviter();
  const [ada, bob, cat] = [await site.refer(host), await site.refer(host), await site.refer(host)];
  await staff(site, 'confirm', { user: ada });
  expect(await ok(site.admin.post(`/referrals/${bob.id}/confirm`))).toMatchObject({ status: 'confirmed' });
  expect(await site.statesOf(ada, bob, cat)).toEqual(['confirmed', 'confirmed', 'pending']);

  await staff(site, 'void', { user: ada, reason: 'A second account' });
  expect(await ok(site.admin.post(`/referrals/${bob.id}/void`))).toMatchObject({ status: 'failed', failure: 'voided' });
  expect(await outcome(site.admin.post(`/referrals/${bob.id}/void`))).toBe('409 ALREADY_DECIDED');
  await site.settle();
  expect([await leaderboard(site), await leaderboard(site, 'week'), await site.tokensOf(host)]).toEqual([[], [], 2]);
  expect(site.discord.inChannel(CHANNELS.LEADERBOARD_CHANNEL_ID)[0].content).toContain('No confirmed referrals');
  expect(site.discord.rolesOf(ada)).not.toContain(ROLES.INVITED_ROLE_ID);
  expect(await staff(site, 'who-invited', { user: ada })).toContain('staff voided it');

  for (const { id } of [bob, cat]) await site.admin.page(`/admin/referrals/${id}/confirm`, {});
  await site.settle();
  expect((await site.admin.page('/admin/referrals')).text).toMatch(/1\. host 2.*Confirmed 2/);
  expect(site.discord.inChannel(CHANNELS.REWARD_CHANNEL_ID)).toHaveLength(1);
  expect(site.discord.rolesOf(bob).toSorted()).toEqual([ROLES.REQUIRED_ROLE_ID, ROLES.INVITED_ROLE_ID]);

  site.discord.rolesOf(host).push(IDS.STAFF_ROLE_ID);
  expect((await site.slash(host, 'staff confirm', { user: ada })).content).toContain('your own referral');
});

test('deleting an account erases its Discord id and name from referrals, and still stops a second referral', async () => {
  const site = await startReferralSite(WITH_ACCOUNTS);
  const other = await site.inviter('other');
  const zelda = accountOf(await site.refer(other, site.discord.newUser('zelda')));
  const applicant = await site.applyAndVerify({}, zelda);
  await site.approve(applicant);
  await site.settle();
  const link = /\/r\/\w+/.exec((await site.slash(zelda, 'referral link')).content)[0];
  const [confirmed, open] = [await site.refer({ link }), await site.refer({ link })];
  for (const user of [zelda, confirmed]) await staff(site, 'confirm', { user });
  await site.slash(site.owner, 'admin grant-tokens', { user: zelda, n: 1 });
  await site.settle();

  const member = site.signedIn(await ok(site.logIn(applicant.name)));
  expect((await ok(member.get('/me/export'))).referrals).toHaveLength(3);
  await ok(member.delete('/me', { current_password: PASSWORD }));
  await site.checked();
  expect(site.db.dump()).not.toMatch(RegExp(`zelda|${zelda.id}`));
  expect((await site.stranger.page(link)).status).toBe(404);
  for (const period of ['all', 'week'])
    expect(await leaderboard(site, period)).toMatchObject([{ name: 'other', confirmed: 1 }]);
  expect(site.discord.inChannel(CHANNELS.LEADERBOARD_CHANNEL_ID)[0].content).not.toContain(zelda.id);
  expect(await site.statesOf(confirmed, open)).toEqual(['confirmed', 'failed inviter_deleted']);
  expect((await site.admin.page('/admin/referrals')).text).toContain('a deleted account');

  site.discord.members.delete(zelda.id);
  expect((await site.refer(other, zelda)).page.text).toContain('only be referred once');
  expect(site.db.count("jobs where status = 'dead'")).toBe(0);
});

test('when a campaign is ended, open referrals settle, their roles are tidied, and the leaderboard stays', async () => {
  const site = await startReferralSite();
  const host = await site.inviter();
  const [keeper, idler] = [await site.refer(host), await site.refer(host)];
  await site.slash(site.owner, 'admin set-referrals', { enabled: false });
  await site.settle();
  site.giveRole(keeper);
  for (const wait of ['61m', '8d']) await site.pass(wait);
  expect(await site.statesOf(keeper, idler)).toEqual(['confirmed', 'failed expired']);
  expect(site.discord.rolesOf(idler)).not.toContain(ROLES.INVITED_ROLE_ID);
  expect([await leaderboard(site), site.db.count("jobs where status = 'dead'")]).toMatchObject([[{ confirmed: 1 }], 0]);
  expect((await ok(site.admin.get('/settings'))).referrals_enabled).toBe(false);
});

test('removing the referral settings ends the recurring jobs, and none dies', async () => {
  const site = await startReferralSite();
  await site.fireCron();
  await site.settle();
  expect(site.db.count("jobs where status = 'pending' and subscriber like 'referral.%'")).toBe(2);
  await site.steer('site', {
    ...site.vars,
    ...Object.fromEntries(Object.keys({ ...ROLES, ...CHANNELS }).map((name) => [name, ''])),
  });
  await site.advance('2h');
  expect(site.db.count("jobs where status != 'done'")).toBe(0);
});

test('an application that timed out does not bar someone from referral links', async () => {
  const site = await startReferralSite({ ...WITH_ACCOUNTS, APPLICATION_TTL: '1d' });
  const [host, { user }] = [await site.inviter(), await site.applyAndVerify()];
  await site.advance('25h');
  expect([site.discord.members.has(user.id), site.db.count('users where discord_key is not null')]).toEqual([false, 0]);
  expect([(await site.refer(host, user)).page.status, site.discord.members.has(user.id)]).toEqual([200, true]);
});

test('with no reward channel, a milestone reaches the inviter and the staff log', async () => {
  const site = await startReferralSite({ REWARD_CHANNEL_ID: '', REWARD_TIER1: '1', REFERRAL_HOLD: '0s' });
  const host = await site.inviter();
  await staff(site, 'validate', { user: await site.refer(host) });
  await site.checked();
  expect(site.discord.directTo(host).join()).toContain("You've reached 1 confirmed");
  expect(site.staffLog().join()).toContain(`<@${host.id}> has reached 1 confirmed`);
});

test('unlinking Discord escapes neither a sanction nor erasure, and deleting the account lifts no sanction', async () => {
  const site = await startReferralSite({ ...WITH_ACCOUNTS, LINK_CREATOR_ROLE_ID: '777' });
  const host = await site.joinLinked();
  site.discord.rolesOf(host.user).push('777');
  const askForLink = async () => (await site.slash(host.user, 'referral link')).content;
  const link = /\/r\/\w+/.exec(await askForLink())[0];
  const guest = await site.refer({ link });
  site.giveRole(guest);
  await site.pass('61m');
  await ok(host.delete('/me/discord'));
  await ok(site.admin.patch(`/users/${host.id}`, { can_invite: false }));
  expect(await askForLink()).toContain("aren't allowed to invite");
  await site.pass('8d');
  expect(await site.statesOf(guest)).toEqual(['failed inviter_not_allowed']);

  await ok(host.delete('/me', { current_password: PASSWORD }));
  await site.settle();
  expect((await site.stranger.page(link)).status).toBe(404);
  expect(site.db.count("events where type like 'referral.%' and data like ?", `%${host.user.id}%`)).toBe(0);
  expect(site.db.count('past_discord_links where discord_id is not null')).toBe(0);
  expect(await askForLink()).toContain("aren't allowed to invite");
});

test('an inviter who has left the server, or lost the role, is not credited', async () => {
  const site = await startReferralSite({ MEMBER_ROLE_ID: IDS.MEMBER_ROLE_ID });
  const hosts = [await site.inviter('kicked'), await site.inviter('demoted'), await site.inviter()];
  const guests = [];
  for (const host of hosts) guests.push(await site.refer(host));
  for (const guest of guests) site.giveRole(guest);
  await site.pass('61m');
  site.discord.members.delete(hosts[0].id);
  site.discord.rolesOf(hosts[1]).length = 0;
  await site.pass('8d');
  expect(await site.statesOf(...guests)).toEqual(['failed inviter_left', 'failed inviter_left', 'confirmed']);
});

test("staff can't confirm their own referral by an API key, or by ending every hold period", async () => {
  const site = await startReferralSite(WITH_ACCOUNTS);
  const host = await linkedInviter(site, 'host');
  await ok(site.admin.patch(`/users/${host.id}`, { role: 'admin' }));
  const guest = await site.refer(host);
  const { key } = await ok(host.post('/api-keys', { name: 'mine' }));
  expect(await outcome(site.as(key).post(`/referrals/${guest.id}/confirm`))).toBe('403 FORBIDDEN');

  site.discord.rolesOf(host.user).push(IDS.STAFF_ROLE_ID);
  site.giveRole(guest);
  await site.pass('61m');
  await site.slash(host.user, 'staff process-referrals', { force_confirm: true });
  await site.checked();
  expect(await site.statesOf(guest)).toEqual(['holding']);
  await staff(site, 'process-referrals', { force_confirm: true });
  await site.checked();
  expect(await site.statesOf(guest)).toEqual(['confirmed']);
});

test('a confirmed referral can be voided after its invitee has deleted their account', async () => {
  const site = await startReferralSite(WITH_ACCOUNTS);
  const guest = accountOf(await site.refer(await site.inviter()));
  const account = await site.applyAndVerify({}, guest);
  const { id } = await ok(site.admin.post(`/referrals/${guest.id}/confirm`));
  await ok(site.admin.delete(`/users/${account.id}`));
  expect((await site.admin.page('/admin/referrals')).html).toContain(`/admin/referrals/${id}/void`);
  expect(await ok(site.admin.post(`/referrals/${id}/void`))).toMatchObject({ failure: 'voided', invitee_id: '' });
  expect(await leaderboard(site)).toEqual([]);
});
