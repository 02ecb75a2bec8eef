import { expect, test } from 'vitest';
import { guestlist, scratchFolder } from '../support/cli.ts';
import { IDS } from '../support/discord.ts';
import { startDiscordSite } from '../support/discord-site.ts';
import { serveLoopback } from '../support/loopback.ts';

const BOT_ROLE = '900';

async function startServer(settings) {
  const site = await startDiscordSite(settings);
  const { discord, vars } = site;
  const application = {
    id: IDS.APPLICATION_ID,
    verify_key: vars.DISCORD_PUBLIC_KEY,
    interactions_endpoint_url: `${site.origin}/discord/interactions`,
  };
  const roles = [
    { id: IDS.GUILD_ID, name: '@everyone', position: 0, permissions: '1024' },
    { id: IDS.MEMBER_ROLE_ID, name: 'Member', position: 1, permissions: '0' },
    { id: BOT_ROLE, name: 'Bot', position: 2, permissions: '268454947' },
    { id: IDS.STAFF_ROLE_ID, name: 'Staff', position: 3, permissions: '0' },
  ];
  const channels = ['INVITE', 'APPROVAL', 'LOG'].map((name) => ({
    id: IDS[`${name}_CHANNEL_ID`],
    name: name.toLowerCase(),
    type: 0,
    permission_overwrites: [],
  }));
  discord.add({ id: IDS.APPLICATION_ID }, [BOT_ROLE]);
  const domains = await serveLoopback(({ headers }) =>
    headers.authorization === 'Bearer re_test'
      ? [200, { data: [{ name: 'example.com', status: 'verified' }] }]
      : [400, { name: 'validation_error' }],
  );
  Object.assign(discord.routes, {
    'GET /applications/@me': () => [200, application],
    'GET /guilds/:id': () => [200, { id: IDS.GUILD_ID, roles }],
    'GET /guilds/:id/channels': () => [200, channels],
    'PATCH /guilds/:id/roles/:id': ({ params, body }) => [
      200,
      Object.assign(
        roles.find(({ id }) => id === params[1]),
        body,
      ),
    ],
    'PUT /channels/:id/permissions/:id': ({ params, body }) =>
      Object.assign(
        channels.find(({ id }) => id === params[0]).permission_overwrites.find(({ id }) => id === params[1]),
        body,
      ) && [204],
  });
  const run = (args, env, typed) =>
    guestlist(scratchFolder(), args, { ...vars, RESEND_API_URL: domains, ...env }, typed);
  await run(['register']);
  return { site, application, roles, channels, run };
}

test('doctor passes a healthy site, and explains how to fix each problem in a broken one', async () => {
  const { site, application, roles, channels, run } = await startServer();
  expect(await run(['doctor'])).toEqual({ exitCode: 0, output: expect.not.stringContaining('✗') });

  application.interactions_endpoint_url = null;
  site.discord.commands.pop();
  Object.assign(roles[2], { position: 0, permissions: String(268454947 - 2) });
  channels[1].permission_overwrites.push({ id: IDS.GUILD_ID, type: 0, allow: '0', deny: '1024' });
  const addJob =
    "insert into jobs (id, event_id, subscriber, lane, status, run_at, queued_until, error) values (?, '1', 'mail.x', 'bulk', ?, 0, 9e15, 'It broke.')";
  site.db.run(addJob, '1', 'dead');
  site.db.run(addJob, '2', 'pending');
  const { exitCode, output } = await run(['doctor'], { LOG_CHANNEL_ID: '5', MAIL_FROM: 'a@example.org' });
  expect([exitCode, ...output.split('\n').filter((line) => line.startsWith('✗'))]).toEqual([
    1,
    ...[
      /1 job overdue/,
      /1 job failed permanently.*It broke/,
      /example.org is not verified/,
      /Interactions Endpoint URL to http/,
      /is missing Kick Members/,
      /npm run register/,
      /#approval.*View Channel/,
      /LOG_CHANNEL_ID is not a channel/,
      /above Member/,
    ].map((message) => expect.stringMatching(message)),
  ]);

  const wrong = await run(['doctor'], { DISCORD_TOKEN: 'wrong', RESEND_API_KEY: 'wrong', TURSO_AUTH_TOKEN: 'wrong' });
  expect(wrong.output).toMatch(/Check TURSO_AUTH_TOKEN.*Check RESEND_API_KEY.*Check DISCORD_TOKEN.*Found 3 problems/s);
  expect((await run(['doctor'], { MAX_INVITES: 'lots' })).output).toMatch(/^✗ Settings: MAX_INVITES must/);
});

test('--fix removes Create Invite from @everyone in the server and its channels, but only after confirmation', async () => {
  const { roles, channels, run } = await startServer();
  roles[0].permissions = '1025';
  channels[2].permission_overwrites.push({ id: IDS.GUILD_ID, type: 0, allow: '2049', deny: '64' });
  for (const [args, typed] of [
    [[], 'y\n'],
    [['--fix'], ''],
    [['--fix'], 'n\n'],
  ])
    expect(await run(['doctor', ...args], {}, typed)).toEqual({
      exitCode: 1,
      output: expect.stringContaining('create invites in the server and in #log'),
    });

  expect((await run(['doctor', '--fix'], {}, 'y\n')).exitCode).toBe(0);
  expect([roles[0].permissions, channels[2].permission_overwrites]).toMatchObject([
    '1024',
    [{ allow: '2048', deny: '64' }],
  ]);
});

test('doctor names what would break referrals and posting, each with its fix', async () => {
  const settings = { REQUIRED_ROLE_ID: '901', REWARD_CHANNEL_ID: IDS.INVITE_CHANNEL_ID };
  const { site, application, roles, channels, run } = await startServer(settings);
  application.redirect_uris = [`${site.origin}/discord/callback`];
  roles.push({ id: '901', name: 'Regular', position: 1, permissions: '0' });
  roles[3].mentionable = true;
  expect(await run(['doctor'])).toEqual({ exitCode: 0, output: expect.not.stringContaining('✗') });

  roles[4].position = 4;
  roles[1].permissions = '1';
  channels[0].permission_overwrites.push({ id: '901', type: 0, allow: '1', deny: '0' });
  channels[1].type = 15;
  roles[3].mentionable = false;
  const { output } = await run(['doctor'], { DISCORD_CLIENT_SECRET: 'wrong' });
  expect(output.split('\n').filter((line) => line.startsWith('✗'))).toEqual(
    [
      /rejected DISCORD_CLIENT_SECRET.*reset the secret/,
      /APPROVAL_CHANNEL_ID is #approval, which is a forum. Use a text channel/,
      /drag the bot's role above Regular/,
      /Staff can't be mentioned.*allow anyone to mention it/,
      /Member can create invites in the server.*Remove Create Invite/,
      /Regular can create invites in #invite/,
    ].map((message) => expect.stringMatching(message)),
  );
});
