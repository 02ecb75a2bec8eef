// The same operations, on each side.

import { migrate } from '../src/cli/migrate.ts';
import type { Vars } from '../src/cli/project.ts';
import { generateSecret } from '../src/cli/secrets.ts';
import { connect } from '../src/db/connection.ts';
import { createTables } from './peer/schema.ts';
import { type Ask, type Operation, send, startStage } from './stage.ts';

export const PASSWORD = 'correct horse battery';
const person = (name: string) => ({ name, email: `${name}@example.com`, password: PASSWORD });

export async function startPeer() {
  const stage = await startStage('bench/peer/wrangler.toml');
  stage.database.exec(createTables());
  const { origin } = stage;
  const ask = (path: string, body?: object, cookie = ''): Ask => ({
    url: `${origin}/api/auth${path}`,
    body,
    headers: { origin, cookie },
  });
  const cookieAfter = async (request: Ask) =>
    (await send(request)).response.headers
      .getSetCookie()
      .map((each) => each.split(';')[0])
      .join('; ');
  let people = 0;
  const signUp = (cookie?: string) => cookieAfter(ask('/sign-up/email', person(`person${people++}`), cookie));
  const admin = await signUp();
  stage.database.exec("update user set role = 'admin'");
  const member = await signUp();
  const create = (cookie = admin) =>
    ask('/invite/create', { role: 'user', maxUses: 1, senderResponse: 'token' }, cookie);
  const newToken = async (cookie?: string): Promise<string> => (await send(create(cookie))).json().message;
  for (const _ of [1, 2, 3]) await newToken(member);

  const operations: Record<string, Operation> = {
    floor: async () => ({ url: `${origin}/floor` }),
    create: async () => create(),
    list: async () => ask('/invite/list', undefined, member),
    preview: async () => ask(`/invite/get?token=${await newToken()}`),
    'who am I': async () => ask('/get-session', undefined, member),
    accept: async () => ask('/invite/activate', { token: await newToken() }, member),
    async register() {
      const token = await newToken();
      return async () => signUp(await cookieAfter(ask('/invite/activate', { token })));
    },
    login: async () => ask('/sign-in/email', person('person1')),
  };
  return Object.assign(stage, { operations });
}

export async function startGuestlist(vars: Vars = {}) {
  const secrets = { SECRET_KEY: generateSecret(), SETUP_TOKEN: generateSecret() };
  const stage = await startStage('wrangler.toml', { INVITE_SCHEDULE: '0s', WAITLIST: 'on', ...secrets, ...vars });
  await migrate(connect(stage.vars.TURSO_DATABASE_URL, stage.vars.TURSO_AUTH_TOKEN));
  const ask = (path: string, body?: unknown, token?: string): Ask => ({
    url: `${stage.origin}${path.startsWith('/admin') ? '' : '/api/v3'}${path}`,
    body,
    headers: token ? { authorization: `Bearer ${token}` } : {},
  });
  const call = async (...request: Parameters<typeof ask>) => (await send(ask(...request))).json();
  const { token: admin, user: root } = await call('/setup', { setup_token: secrets.SETUP_TOKEN, ...person('root') });
  const newCode = async (options = {}): Promise<string> => (await call('/invites', options, admin)).code;
  await call('/auth/register', { code: await newCode({ auto_approve: true }), ...person('ada') });
  const { token: member, user } = await call('/auth/login', person('ada'));
  const allowance = vars.INVITE_SCHEDULE ? [] : [1, 2, 3];
  for (const _ of allowance) await call('/invites/generate', {}, member);
  let people = 0;

  const operations: Record<string, Operation> = {
    create: async () => ask('/invites', {}, admin),
    list: async () => ask('/invites', undefined, member),
    preview: async () => ask(`/invites/${await newCode()}`),
    'who am I': async () => ask('/me', undefined, member),
    async accept() {
      stage.database.prepare("update users set role = 'member' where id = ?").run([user.id]);
      return ask(`/invites/${await newCode({ role: 'moderator' })}/accept`, {}, member);
    },
    register: async () => ask('/auth/register', { code: await newCode(), ...person(`person${people++}`) }),
    login: async () => ask('/auth/login', person('ada')),
  };
  return Object.assign(stage, { operations, ask, call, newCode, person, admin, member, rootId: root.id as string });
}

export type Ours = Awaited<ReturnType<typeof startGuestlist>>;
