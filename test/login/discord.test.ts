import { expect, test } from 'vitest';
import { ok, outcome } from '../support/caller.ts';
import { IDS } from '../support/discord.ts';
import { startDiscordSite } from '../support/discord-site.ts';
import { ON_LOCALHOST, withFactors, withPassword } from '../support/factors.ts';

async function start(settings) {
  const site = withFactors(await startDiscordSite({ DISCORD_LOGIN: 'true', ...settings }, ON_LOCALHOST));
  return Object.assign(site, {
    async logInAs(user) {
      const page = await (await site.beginConsent('/login/discord')).back({ code: site.discord.consent(user) });
      const cookies = Object.fromEntries(
        page.headers.getSetCookie().map((each) =>
          each
            .split(';')[0]
            .replace(/^guestlist_|_\d+(?==)/g, '')
            .split('='),
        ),
      );
      return { ...page, session: cookies.session, challenge: cookies.login };
    },
  });
}

test('Discord logs in only an account that turned it on with its password, matches only the id, and creates nothing', async () => {
  const site = await start();
  const ada = await site.joinLinked();
  expect(new URL((await site.beginConsent('/login/discord')).location).searchParams.get('scope')).toBe('identify');
  expect(await site.logInAs(ada.user)).toMatchObject({ status: 401, session: undefined });
  expect(await outcome(ada.post('/me/discord/login'))).toBe('400 VALIDATION_FAILED');
  await ok(ada.post('/me/discord/login', withPassword));
  await site.mail.waitFor(ada, /Discord login was turned on/);
  expect((await ok(site.as((await site.logInAs(ada.user)).session).get('/me'))).id).toBe(ada.id);

  const users = site.db.count('users');
  const lookalike = {
    ...site.discord.newUser(ada.name),
    username: ada.user.username,
    email: ada.email,
    verified: true,
  };
  expect(await site.logInAs(lookalike)).toMatchObject({ status: 401, session: undefined });
  site.discord.fault = ({ route }) => route === 'GET /users/@me' && [200, { username: ada.user.username }];
  expect(await site.logInAs(ada.user)).toMatchObject({ status: 503, session: undefined });
  site.discord.fault = undefined;
  expect(site.db.count('users')).toBe(users);

  await ok(site.admin.post(`/users/${ada.id}/suspend`));
  expect(await site.logInAs(ada.user)).toMatchObject({ status: 403, session: undefined });
});

test('unlinking turns Discord login off, so whoever links next cannot log in', async () => {
  const site = await start();
  const ada = await site.joinLinked();
  await ok(ada.post('/me/discord/login', withPassword));
  await ok(ada.delete('/me/discord'));
  const thief = site.discord.add(site.discord.newUser('thief'));
  await site.slash(thief, 'verify', { code: (await ok(ada.post('/me/discord'))).code });
  expect((await ok(ada.get('/me'))).discord.id).toBe(thief.id);
  for (const user of [thief, ada.user]) expect((await site.logInAs(user)).session).toBeUndefined();
});

test('Discord login never skips the second factor, and turning it off ends a login that waits', async () => {
  const site = await start();
  const ada = await site.confirmEmail(await site.joinLinked());
  const app = await site.addTotp(ada);
  await ok(ada.post('/me/discord/login'));
  const [first, second] = [await site.logInAs(ada.user), await site.logInAs(ada.user)];
  expect(first).toMatchObject({ location: '/login/two-factor', session: undefined });
  await ok(site.secondFactor(first.challenge, { code: await app.nextCode() }));
  await ok(ada.delete('/me/discord/login'));
  expect(await outcome(site.secondFactor(second.challenge, { code: await app.nextCode() }))).toBe(
    '401 INVALID_CREDENTIALS',
  );
});

test("REQUIRE_TWO_FACTOR holds in a linked account's commands, even with Discord's staff role", async () => {
  const site = await start({ REQUIRE_TWO_FACTOR: 'all', INVITE_SCHEDULE: '0s' });
  await site.addTotp(await site.confirmEmail(site.admin));
  const ada = await site.joinLinked();
  site.discord.rolesOf(ada.user).push(IDS.STAFF_ROLE_ID);
  const commands = ['invite create', 'staff applications'];
  for (const command of commands)
    expect((await site.slash(ada.user, command)).content).toContain('/account/two-factor');
  await site.addTotp(await site.confirmEmail(ada));
  for (const command of commands) expect((await site.slash(ada.user, command)).content).not.toContain('two-factor');
});

test('a password reset turns Discord login off, and unlinking with it on is a sensitive action', async () => {
  const site = await start();
  const [ada, bob] = [await site.joinLinked(), await site.confirmEmail(await site.joinLinked())];
  await site.confirmEmail(ada);
  for (const member of [ada, bob]) await ok(member.post('/me/discord/login', withPassword));
  await ok(site.resetPassword(ada));
  expect((await site.logInAs(ada.user)).session).toBeUndefined();

  const app = await site.addTotp(bob);
  await site.skip('10m');
  expect(await outcome(bob.delete('/me/discord'))).toBe('403 REAUTHENTICATION_REQUIRED');
  await ok(bob.post('/auth/reauthenticate', { code: await app.nextCode() }));
  await ok(bob.delete('/me/discord'));
  await site.mail.waitFor(bob, /Discord login was turned off/);
});
