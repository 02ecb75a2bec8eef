import { expect, test } from 'vitest';
import { ok, outcome } from '../support/caller.ts';
import { IDS } from '../support/discord.ts';
import { codeIn, startDiscordSite } from '../support/discord-site.ts';
import { linkIn } from '../support/resend.ts';

const stageOf = async (site) => (await ok(site.admin.get('/applications'))).applications[0].stage;

test('an applicant joins with a server invite, runs /verify, and is approved from their card', async () => {
  const site = await startDiscordSite({}, { worker: 'deployed' });
  const { discord, staff } = site;
  const ada = await site.apply({ name: 'ada', note: 'An old friend' });
  const mail = await site.mail.waitFor(ada);
  const [invite, code] = [linkIn(mail, 'discord.gg'), codeIn(mail.text)];
  expect(discord.calls.find(({ route }) => route.endsWith('/invites')).body).toEqual({
    max_uses: 1,
    unique: true,
    max_age: 604800,
  });
  expect((await site.stranger.page(ada.status_url)).html).toMatch(RegExp(`${invite}.*/verify code:${code}`));
  await site.settle();
  expect([site.cards(), await stageOf(site)]).toEqual([[], 'awaiting_discord']);

  const user = discord.joinBy(invite, discord.newUser('ada.d', { age: 86_400_000 }));
  expect(await site.slash(user, 'verify', { code: ` ${code.toUpperCase()}` })).toMatchObject({
    flags: 64,
    content: expect.stringContaining('linked'),
  });
  await site.settle();
  const [card] = site.cards();
  expect(JSON.stringify(card)).toMatch(RegExp(`from ada.*root.*1 invited.*An old friend.*<@${user.id}>.*New account`));
  expect(JSON.stringify(discord.messages)).not.toContain(ada.email);
  expect([await stageOf(site), discord.rolesOf(user)]).toEqual(['ready', []]);

  await site.click(staff, card, 'Approve');
  await site.settle();
  expect(site.cards()).toMatchObject([{ content: `✅ Approved by <@${staff.id}>`, components: [] }]);
  expect(discord.rolesOf(user)).toEqual([IDS.MEMBER_ROLE_ID]);
  expect(discord.directTo(user)).toEqual([expect.stringContaining('approved')]);
  expect(site.mail.to(ada, /approved/)).toHaveLength(1);
  expect(site.staffLog()).toContain(`✅ <@${staff.id}> approved **ada**.`);
  expect((await ok(site.logIn('ada'))).user.discord).toEqual({ id: user.id, name: 'ada.d' });
});

test('with DISCORD_JOIN=oauth, one click joins the server and links the account', async () => {
  const site = await startDiscordSite({ DISCORD_JOIN: 'oauth' });
  const ada = await site.apply();
  const user = site.discord.newUser('ada.d');
  const link = linkIn(await site.mail.waitFor(ada), '/discord/join/');
  expect((await site.stranger.page(ada.status_url)).html).toContain(link);

  const consent = await site.beginConsent(link);
  expect(consent.location).toMatch(/^https:\/\/discord\.com\/oauth2\/authorize\?.*scope=identify\+guilds\.join/);
  expect((await consent.back({ code: site.discord.consent(user) }, 'other=browser')).status).toBe(400);
  expect((await consent.back({ code: site.discord.consent(user), state: 'forged' })).status).toBe(400);
  expect((await consent.back({ error: 'access_denied' })).text).toContain('authorize access in Discord');
  expect(site.discord.members.has(user.id)).toBe(false);

  expect((await consent.back({ code: site.discord.consent(user) })).text).toContain('joined the server');
  await site.settle();
  expect([site.discord.members.has(user.id), site.cards().length, site.discord.invites.size]).toEqual([true, 1, 0]);
  expect(site.db.dump()).not.toContain('access-');

  const friend = site.discord.newUser('friend');
  expect((await consent.back({ code: site.discord.consent(friend) })).status).toBe(404);
  expect(site.discord.members.has(friend.id)).toBe(false);
});

test('with DISCORD_JOIN=off, the card appears immediately', async () => {
  const site = await startDiscordSite({ DISCORD_JOIN: 'off' });
  const ada = await site.apply({ name: 'ada' });
  await site.settle();
  expect([site.cards().length, site.discord.invites.size, await stageOf(site)]).toEqual([1, 0, 'ready']);
  expect(site.mail.to(ada)[0].text).not.toMatch(/discord/i);
  await site.slash(site.staff, 'staff approve', { name: 'Ada' });
  await ok(site.logIn('ada'));
});

test('denying asks for a reason, messages the applicant, and then removes them from the server', async () => {
  const site = await startDiscordSite();
  const zelda = await site.applyAndVerify({ name: 'zelda' });
  const modal = await site.click(site.staff, zelda.card, 'Deny');
  expect(modal).toMatchObject({ type: 9, components: [{ type: 18, component: { required: false } }] });
  await site.submitModal(site.staff, modal, 'Not *now* @everyone');
  await site.settle();

  expect(site.discord.directTo(zelda.user)).toEqual([expect.stringContaining('Not \\*now\\* @\u200beveryone')]);
  expect(site.discord.members.has(zelda.user.id)).toBe(false);
  expect(site.mail.to(zelda, /not approved/)[0].text).toContain('Not *now*');
  expect(site.cards()).toMatchObject([{ content: expect.stringContaining('Denied'), components: [] }]);
  expect(site.db.dump()).not.toMatch(RegExp(`zelda|${zelda.user.id}`));
  for (const { body } of site.discord.calls.filter(({ route }) => route.includes('/messages')))
    expect(body.allowed_mentions).toEqual({ parse: [] });
});

test('a denial does not remove someone who was already in the server, and revokes an unused server invite', async () => {
  const site = await startDiscordSite();
  const regular = site.discord.add(site.discord.newUser('regular'));
  const [ada, bob] = [await site.applyAndVerify({}, regular), await site.apply()];
  await site.settle();
  expect(site.discord.invites.size).toBe(1);
  for (const { id } of [ada, bob]) await ok(site.admin.post(`/applications/${id}/deny`));
  await site.settle();
  expect([site.discord.members.has(regular.id), site.discord.invites.size]).toEqual([true, 0]);
  expect(site.cards()).toMatchObject([{ content: '❌ Denied by **root**', components: [] }]);
});

test('an applicant who has not linked Discord is reminded once, can be approved, and gets the role after /verify', async () => {
  const site = await startDiscordSite();
  const [ada, bob] = [await site.apply(), await site.applyAndVerify()];
  await site.advance('47h');
  expect(site.mail.to(ada)).toHaveLength(1);
  await site.advance('1h');
  await site.advance('3d');
  expect([site.mail.to(ada, /Reminder/).length, site.mail.to(bob).length]).toEqual([1, 1]);

  await site.approve(ada);
  const [reminder] = site.mail.to(ada, /Reminder/);
  const user = site.discord.joinBy(linkIn(reminder, 'discord.gg'), site.discord.newUser('late'));
  await site.slash(user, 'verify', { code: codeIn(reminder.text) });
  await site.settle();
  expect([site.discord.rolesOf(user), site.cards().length]).toEqual([[IDS.MEMBER_ROLE_ID], 1]);
});

test('an expired server invite can be replaced from the status page, within a rate limit', async () => {
  const site = await startDiscordSite();
  const { status_url } = await site.apply();
  await site.advance('7d');
  expect((await site.stranger.page(status_url)).text).toContain('has expired');
  const seen = new Set(site.discord.invites.keys());
  for (const status of [303, 303, 303, 429]) {
    expect((await site.stranger.page(`${status_url}/server-invite`, {})).status).toBe(status);
    await site.settle();
    const [code, ...others] = site.discord.invites.keys();
    expect([others, (await site.stranger.page(status_url)).html.includes(`discord.gg/${code}`)]).toEqual([[], true]);
    seen.add(code);
  }
  expect(seen.size).toBe(4);
});

test('a member links and unlinks, and one Discord account belongs to one member', async () => {
  const site = await startDiscordSite();
  const ada = await site.joinLinked();
  await site.admin.page('/account/link', {});
  const code = codeIn((await site.admin.page('/account')).html);
  expect((await site.slash(ada.user, 'verify', { code })).content).toContain('already linked');
  await ada.page('/account/unlink', {});
  await site.settle();
  expect([site.discord.rolesOf(ada.user), (await ok(ada.get('/me'))).discord]).toEqual([[], null]);
  expect(await outcome(ada.delete('/me/discord'))).toBe('404 NOT_FOUND');
  await site.slash(ada.user, 'verify', { code });
  expect((await ok(site.admin.get('/me'))).discord.id).toBe(ada.user.id);
});
