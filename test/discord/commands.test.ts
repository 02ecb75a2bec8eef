import { expect, test } from 'vitest';
import { ok } from '../support/caller.ts';
import { guestlist, scratchFolder } from '../support/cli.ts';
import { IDS, startDiscord } from '../support/discord.ts';
import { codeIn, discordVars, signed, startDiscordSite } from '../support/discord-site.ts';
import { startSite } from '../support/site.ts';

test('/invite uses the same allowance and replies privately, and a grant is announced by direct message', async () => {
  const site = await startDiscordSite();
  const ada = await site.joinLinked();
  expect((await site.slash(site.staff, 'invite create')).content).toContain(`${site.origin}/account`);
  expect((await site.slash(ada.user, 'invite create')).content).toContain('no invites left');
  await site.advance('2w');
  expect(site.discord.directTo(ada.user).at(-1)).toContain('new invite');

  const created = await site.slash(ada.user, 'invite create', { note: '**bold** <@1>' });
  const { invites, invites_remaining } = await ok(ada.get('/invites'));
  expect([created.flags, created.content.endsWith(invites[0].url), invites_remaining]).toEqual([64, true, 0]);
  expect((await site.slash(ada.user, 'invite list')).content).toContain('\\*\\*bold\\*\\* \\<@1\\>');

  expect((await site.slash(ada.user, 'invite cancel', { code: (await site.invite()).code })).content).toContain(
    "Only the invite's creator",
  );
  await site.slash(ada.user, 'invite cancel', { code: invites[0].url });
  expect((await ok(ada.get('/invites'))).invites[0].status).toBe('canceled');
});

test('staff look people up and decide by command, and administrators grant invites', async () => {
  const site = await startDiscordSite();
  const { staff, owner } = site;
  const ada = await site.joinLinked({ name: 'ada' });
  expect((await site.slash(staff, 'admin grant-invites', { user: ada.user, n: 2 })).content).toContain(
    'Only a server administrator',
  );
  expect((await site.slash(owner, 'admin grant-invites', { user: ada.user, n: 2 })).content).toContain(': 2.');
  const [bob, cyd] = [
    await site.applyAndVerify({ name: 'bob', invitedBy: ada }),
    await site.applyAndVerify({ name: 'cyd', invitedBy: ada }),
  ];

  expect((await site.slash(staff, 'staff applications')).content).toMatch(/bob.*ada.*\n.*cyd/);
  expect((await site.slash(staff, 'staff who-invited', { user: bob.user })).content).toContain('invited by **ada**');
  await site.slash(staff, 'staff approve', { user: bob.user });
  expect((await site.slash(staff, 'staff invited', { user: ada.user, status: 'active' })).content).toMatch(
    /:\n\*\*bob.*$/,
  );
  await site.slash(owner, 'staff deny', { user: cyd.user, reason: 'No' });
  expect((await site.slash(staff, 'staff deny', { user: bob.user })).content).toContain(
    `already approved by <@${staff.id}>`,
  );
  await site.settle();
  expect(site.cards().map(({ content }) => content[0])).toEqual(['✅', '✅', '❌']);
  expect(site.db.dump()).not.toContain('cyd');
});

test('a long reply is paginated', async () => {
  const site = await startDiscordSite();
  await site.slash(site.owner, 'verify', { code: (await ok(site.admin.post('/me/discord'))).code });
  for (let n = 0; n < 20; n++) await site.invite({ note: `${n} ${'x'.repeat(60)}` });
  const first = await site.slash(site.owner, 'invite list');
  const second = await site.click(site.owner, first, 'Next');
  expect(second).toMatchObject({ type: 7, content: expect.stringContaining('Page 2 of 2') });
  expect((first.content + second.content).match(/\/invite\//g)).toHaveLength(20);
});

test('a bad, missing or stale signature gets 401', async () => {
  const site = await startDiscordSite();
  const body = '{"type":1}';
  const send = (headers) => fetch(`${site.origin}/discord/interactions`, { method: 'POST', body, headers });
  expect(await (await send(signed(body))).json()).toEqual({ type: 1 });
  const stale = signed(body, String(Math.floor(Date.now() / 1000) - 600));
  for (const headers of [{}, signed('{}'), stale, { ...signed(body), 'x-signature-ed25519': 'zz' }])
    expect((await send(headers)).status).toBe(401);
});

test('a duplicate interaction takes effect once', async () => {
  const site = await startDiscordSite({ INVITE_SCHEDULE: '0s' });
  const ada = await site.joinLinked();
  const answers = await Promise.all([1, 2, 3].map(() => site.slash(ada.user, 'invite create', {}, { id: 'same' })));
  expect([new Set(answers.map(({ content }) => content)).size, (await ok(ada.get('/invites'))).invites.length]).toEqual(
    [1, 1],
  );
});

test('a click from someone who is not staff, is suspended, or is in another server changes nothing', async () => {
  const site = await startDiscordSite();
  const mod = await site.joinLinked();
  site.discord.members.get(mod.user.id).roles.push(IDS.STAFF_ROLE_ID);
  site.db.run('update users set suspended_at = 1 where id = ?', mod.id);
  const { user, card } = await site.applyAndVerify();
  const answers = [
    await site.click(user, card, 'Approve'),
    await site.click(user, card, 'Deny'),
    await site.submitModal(user, await site.click(site.staff, card, 'Deny'), ''),
    await site.slash(user, 'staff approve', { user }),
    await site.click(site.staff, card, 'Approve', { guild_id: '5' }),
    await site.click(mod.user, card, 'Approve'),
  ];
  expect(answers.map(({ type, flags }) => [type, flags])).toEqual(answers.map(() => [4, 64]));
  expect(answers.at(-1).content).toContain('suspended');
  expect(site.db.count("users where status = 'pending'")).toBe(1);
});

test('a link code works once, and wrong codes are rate limited', async () => {
  const site = await startDiscordSite();
  const used = codeIn(site.mail.to(await site.applyAndVerify())[0].text);
  const good = codeIn((await site.mail.waitFor(await site.apply())).text);
  const eve = site.discord.add(site.discord.newUser('eve'));
  for (const code of [used, 'b', 'c', 'd', 'e'])
    expect((await site.slash(eve, 'verify', { code })).content).toContain('invalid or has already been used');
  expect((await site.slash(eve, 'verify', { code: good })).content).toContain('Rate limit exceeded');
  await site.advance('15m');
  expect((await site.slash(eve, 'verify', { code: `/verify code:${good}` })).content).toContain('account is linked');
});

test('while the database hangs, an interaction is deferred, and gets its reply afterwards', async () => {
  const site = await startDiscordSite();
  const { card } = await site.applyAndVerify({ name: 'ada' });
  const hang = Promise.withResolvers();
  site.db.fault = () => hang.promise;
  const notKnownYet = [[404, { code: 10015, message: 'Unknown Webhook' }]];
  site.discord.fault = ({ route }) => route.includes('@original') && notKnownYet.pop();
  const answer = await site.click(site.staff, card, 'Approve', { onAnswer: () => hang.resolve() });
  expect(answer).toMatchObject({ type: 5, flags: 64, content: '**ada** is now a member.' });
});

test('register registers only the configured commands, and names what is missing', async () => {
  const [folder, discord] = [scratchFolder(), await startDiscord(Date.now)];
  const subcommands = (name) =>
    discord.commands.find((each) => each.name === name).options.map((option) => option.name);
  const { exitCode, output } = await guestlist(folder, ['register'], discordVars(discord));
  expect([exitCode, output]).toEqual([0, expect.stringContaining('permissions=268454947')]);
  expect(discord.commands.map(({ name }) => name)).toEqual(['verify', 'invite', 'staff', 'admin']);
  expect(subcommands('staff')).toEqual(['applications', 'approve', 'deny', 'who-invited', 'invited']);

  await guestlist(folder, ['register'], { ...discordVars(discord), APPROVAL_CHANNEL_ID: '' });
  expect(subcommands('staff')).toEqual(['who-invited', 'invited']);
  expect(
    (await guestlist(folder, ['register'], { ...discordVars(discord), GUILD_ID: '', INVITE_CHANNEL_ID: '' })).output,
  ).toMatch(/^GUILD_ID.*\nINVITE_CHANNEL_ID/);
});

test('without Discord settings, there is no Discord route and no mention of Discord', async () => {
  const site = await startSite();
  const { status_url } = await site.apply();
  await site.settle();
  for (const path of ['/discord/interactions', '/account/link', `${status_url}/server-invite`])
    expect((await site.admin.page(path, {})).status).toBe(404);
  expect((await site.admin.page('/discord/callback')).status).toBe(404);
  for (const path of ['/invites', '/account', '/admin/applications', status_url])
    expect((await site.admin.page(path)).html).not.toMatch(/discord/i);
  expect(JSON.stringify(site.mail.sent)).not.toMatch(/discord/i);
});
