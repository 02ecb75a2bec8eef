import { appendFileSync } from 'node:fs';
import { withDiscordLimits } from './discord-limits.ts';
import { serveLoopback } from './loopback.ts';

export const IDS = {
  APPLICATION_ID: '100000000000000001',
  GUILD_ID: '100000000000000002',
  INVITE_CHANNEL_ID: '100000000000000003',
  APPROVAL_CHANNEL_ID: '100000000000000004',
  LOG_CHANNEL_ID: '100000000000000005',
  STAFF_ROLE_ID: '100000000000000006',
  MEMBER_ROLE_ID: '100000000000000007',
};

const error = (status, code, message) => [status, { code, message }];
const userOf = (id, username) => ({
  id,
  username,
  avatar: null,
  discriminator: '0',
  public_flags: 0,
  flags: 0,
  global_name: null,
  primary_guild: null,
});
const BOT = userOf(IDS.APPLICATION_ID, 'guestlist');

/** A mock for one Discord server, with its state and rate limits. `fault(call)` may give an answer of its own, or 'lose the reply'. */
export async function startDiscord(now) {
  let serial = 0n;
  const idAt = (time) => String((BigInt(time - Date.UTC(2015, 0, 1)) << 22n) + ++serial);
  const [users, grants, nonces, everJoined] = [new Map(), new Map(), new Map(), new Set()];
  const server = {
    members: new Map(),
    invites: new Map(),
    banned: new Set(),
    closedMessages: new Set(),
    messages: [],
    lateAnswers: new Map(),
    commands: [],
    calls: [],
    fault: undefined,
    /** More routes, by the same patterns as those below. */
    routes: {},

    newUser(name, { age = 400 * 86_400_000 } = {}) {
      const user = userOf(idAt(now() - age), name);
      users.set(user.id, user);
      return user;
    },
    add(user, roles = []) {
      const blank = { avatar: null, banner: null, communication_disabled_until: null, nick: null, premium_since: null };
      server.members.set(user.id, {
        ...blank,
        user,
        roles,
        joined_at: new Date(now()).toISOString(),
        // DID_REJOIN
        flags: everJoined.has(user.id) ? 1 : 0,
        pending: false,
        mute: false,
        deaf: false,
      });
      everJoined.add(user.id);
      return user;
    },
    joinBy(url, user) {
      if (!server.invites.delete(url.split('/').at(-1))) throw new Error(`${url} is no live invite`);
      return server.add(user);
    },
    /** Someone presses Authorize. Gives the code that the callback is sent. */
    consent(user) {
      const code = `code${++serial}`;
      grants.set(code, user);
      return code;
    },
    rolesOf: (user) => server.members.get(user.id)?.roles,
    inChannel: (id) => server.messages.filter(({ channel_id }) => channel_id === id),
    /** A direct channel here has the id of its user. */
    directTo: (user) => server.inChannel(user.id).map(({ content }) => content),
  };

  const withMember =
    (act) =>
    ({ params }) =>
      server.members.has(params[0])
        ? act(server.members.get(params[0]), params[1])
        : error(404, 10007, 'Unknown Member');
  const setRole = (has) =>
    withMember((member, role) => {
      member.roles = [...member.roles.filter((each) => each !== role), ...(has ? [role] : [])];
      return [204];
    });
  const newMessage = (channel_id, { content = '', embeds = [], components = [], allowed_mentions }) => ({
    ...{
      id: idAt(now()),
      channel_id,
      content,
      embeds: embeds.map((embed) => ({ type: 'rich', ...embed })),
      components,
      allowed_mentions,
      author: BOT,
      type: 0,
      flags: 0,
      timestamp: new Date(now()).toISOString(),
    },
    ...{
      mentions: [],
      mention_roles: [],
      attachments: [],
      edited_timestamp: null,
      pinned: false,
      mention_everyone: false,
      tts: false,
    },
  });
  const guild = {
    id: IDS.GUILD_ID,
    name: 'Server',
    features: [],
    verification_level: 0,
    nsfw_level: 0,
    nsfw: false,
    premium_subscription_count: 0,
    splash: null,
    banner: null,
    description: null,
    icon: null,
    vanity_url_code: null,
  };
  const member = `/guilds/${IDS.GUILD_ID}/members/:id`;

  const routes = {
    'POST /channels/:id/invites': ({ params, body }) => {
      const expires_at = new Date(now() + body.max_age * 1000).toISOString();
      const invite = {
        type: 0,
        code: `Inv${++serial}`,
        max_uses: body.max_uses,
        expires_at,
        inviter: BOT,
        guild,
        guild_id: guild.id,
        channel: { id: params[0], type: 0, name: 'welcome' },
      };
      server.invites.set(invite.code, invite);
      return [200, invite];
    },
    [`GET /guilds/${IDS.GUILD_ID}/invites`]: () => [200, [...server.invites.values()]],
    'DELETE /invites/:id': ({ params: [code] }) => {
      const invite = server.invites.get(code);
      return server.invites.delete(code) ? [200, invite] : error(404, 10006, 'Unknown Invite');
    },
    'POST /users/@me/channels': ({ body }) => [
      200,
      { id: body.recipient_id, type: 1, flags: 0, recipients: [users.get(body.recipient_id)] },
    ],
    'POST /channels/:id/messages': ({ params: [channel], body }) => {
      if (users.has(channel) && !server.members.has(channel))
        return error(403, 50278, 'Cannot send messages to this user due to having no mutual guilds');
      if (server.closedMessages.has(channel)) return error(403, 50007, 'Cannot send messages to this user');
      if (body.content?.length > 2000 || body.nonce?.length > 25) return error(400, 50035, 'Invalid Form Body');
      if (!(body.enforce_nonce && nonces.has(body.nonce))) {
        server.messages.push(newMessage(channel, body));
        nonces.set(body.nonce, server.messages.at(-1));
      }
      return [200, nonces.get(body.nonce)];
    },
    'PATCH /channels/:id/messages/:id': ({ params, body }) => {
      const message = server.messages.find(({ id }) => id === params[1]);
      return message ? [200, Object.assign(message, body)] : error(404, 10008, 'Unknown Message');
    },
    [`GET ${member}`]: withMember((found) => [200, found]),
    [`DELETE ${member}`]: withMember(({ user }) => server.members.delete(user.id) && [204]),
    [`PUT ${member}`]: ({ params: [id], body }) => {
      if (body.access_token !== `access-${id}`) return error(403, 50025, 'Invalid OAuth2 access token');
      if (server.banned.has(id)) return error(403, 40007, 'The user is banned from this guild.');
      return server.members.has(id) ? [204] : [201, server.members.get(server.add(users.get(id), body.roles).id)];
    },
    [`PUT ${member}/roles/:id`]: setRole(true),
    [`DELETE ${member}/roles/:id`]: setRole(false),
    'POST /oauth2/token': ({ text }) => {
      const form = new URLSearchParams(text);
      const user = grants.get(form.get('code'));
      if (form.get('client_secret') !== 'client-secret') return [401, { error: 'invalid_client' }];
      if (form.get('grant_type') === 'client_credentials')
        return [200, { access_token: 'owner', token_type: 'Bearer' }];
      return grants.delete(form.get('code'))
        ? [200, { access_token: `access-${user.id}`, token_type: 'Bearer' }]
        : [400, { error: 'invalid_grant' }];
    },
    'GET /users/@me': ({ headers }) => [
      200,
      {
        ...(users.get(headers.authorization.replace('Bearer access-', '')) ?? BOT),
        mfa_enabled: false,
        locale: 'en-US',
      },
    ],
    'PATCH /webhooks/:id/:id/messages/@original': ({ params, body }) =>
      server.lateAnswers.set(params[1], body) && [200, newMessage(IDS.INVITE_CHANNEL_ID, body)],
    'GET /applications/:id/guilds/:id/commands': () => [200, server.commands],
    'PUT /applications/:id/guilds/:id/commands': ({ body }) => {
      server.commands = body.map((each) => ({
        id: idAt(now()),
        application_id: IDS.APPLICATION_ID,
        version: '1',
        type: 1,
        ...each,
      }));
      return [200, server.commands];
    },
  };

  function answer(call) {
    const { route, headers } = call;
    if (!headers['user-agent']?.startsWith('DiscordBot (')) return error(403, 40333, 'internal network error');
    if (!/oauth2|webhooks|users\/@me$/.test(route) && headers.authorization !== 'Bot bot-token')
      return error(401, 0, '401: Unauthorized');
    for (const [pattern, handle] of Object.entries({ ...routes, ...server.routes })) {
      const params = RegExp(`^${pattern.replaceAll(':id', '([^/]+)')}$`)
        .exec(route)
        ?.slice(1);
      if (params) return handle({ ...call, params });
    }
    return error(404, 0, '404: Not Found');
  }

  const answerWithinLimits = withDiscordLimits(server, now, answer);
  server.url = await serveLoopback(async ({ method, url, headers, text }) => {
    const call = {
      route: `${method} ${url.pathname}`,
      headers,
      text,
      body: headers['content-type'] === 'application/json' ? JSON.parse(text) : undefined,
    };
    server.calls.push(call);
    const fault = await server.fault?.(call);
    const reply = Array.isArray(fault) ? fault : answerWithinLimits(call);
    // A record to check against Discord's API description.
    if (process.env.DISCORD_TRACE && !fault)
      appendFileSync(process.env.DISCORD_TRACE, `${JSON.stringify({ route: call.route, body: call.body, reply })}\n`);
    return fault === 'lose the reply' ? undefined : reply;
  });
  return server;
}
