// Starts Guestlist and Better Auth, and defines the same operations for each.

import { AuthenticatorEmulator, PasskeysCredentialsMemoryRepository, WebAuthnEmulator } from 'nid-webauthn-emulator';
import { migrate } from '../src/cli/migrate.ts';
import type { Vars } from '../src/cli/project.ts';
import { generateSecret } from '../src/cli/secrets.ts';
import { connect } from '../src/db/connection.ts';
import { type Operation, type RequestSpec, send, startHarness } from './harness.ts';
import { createTables } from './peer/schema.ts';

export const PASSWORD = 'correct horse battery';
const signUpFields = (name: string) => ({ name, email: `${name}@example.com`, password: PASSWORD });

export async function startBetterAuth() {
  const harness = await startHarness('bench/peer/wrangler.toml');
  harness.database.exec(createTables());
  const { origin } = harness;
  const buildRequest = (path: string, body?: object, cookie = ''): RequestSpec => ({
    url: `${origin}/api/auth${path}`,
    body,
    headers: { origin, cookie },
  });
  const cookieAfter = async (request: RequestSpec) =>
    (await send(request)).response.headers
      .getSetCookie()
      .map((each) => each.split(';')[0])
      .join('; ');
  let userCount = 0;
  const signUp = (cookie?: string) =>
    cookieAfter(buildRequest('/sign-up/email', signUpFields(`person${userCount++}`), cookie));
  const admin = await signUp();
  harness.database.exec("update user set role = 'admin'");
  const member = await signUp();
  const create = (cookie = admin) =>
    buildRequest('/invite/create', { role: 'user', maxUses: 1, senderResponse: 'token' }, cookie);
  const newToken = async (cookie?: string): Promise<string> => (await send(create(cookie))).json().message;
  for (const _ of [1, 2, 3]) await newToken(member);

  const operations: Record<string, Operation> = {
    baseline: async () => ({ url: `${origin}/baseline` }),
    create: async () => create(),
    list: async () => buildRequest('/invite/list', undefined, member),
    preview: async () => buildRequest(`/invite/get?token=${await newToken()}`),
    'who am I': async () => buildRequest('/get-session', undefined, member),
    accept: async () => buildRequest('/invite/activate', { token: await newToken() }, member),
    async register() {
      const token = await newToken();
      return async () => signUp(await cookieAfter(buildRequest('/invite/activate', { token })));
    },
    login: async () => buildRequest('/sign-in/email', signUpFields('person1')),
  };
  return Object.assign(harness, { operations });
}

export async function startGuestlist(vars: Vars = {}) {
  const secrets = { SECRET_KEY: generateSecret(), SETUP_TOKEN: generateSecret() };
  const harness = await startHarness(
    'wrangler.toml',
    { INVITE_SCHEDULE: '0s', WAITLIST: 'on', ...secrets, ...vars },
    'localhost',
  );
  await migrate(connect(harness.vars.TURSO_DATABASE_URL, harness.vars.TURSO_AUTH_TOKEN));
  const buildRequest = (path: string, body?: unknown, token?: string): RequestSpec => ({
    url: `${harness.origin}${path.startsWith('/admin') ? '' : '/api/v3'}${path}`,
    body,
    headers: token ? { authorization: `Bearer ${token}` } : {},
  });
  const call = async (...request: Parameters<typeof buildRequest>) => (await send(buildRequest(...request))).json();
  const { token: admin, user: root } = await call('/setup', {
    setup_token: secrets.SETUP_TOKEN,
    ...signUpFields('root'),
  });
  const newCode = async (options = {}): Promise<string> => (await call('/invites', options, admin)).code;
  await call('/auth/register', { code: await newCode({ auto_approve: true }), ...signUpFields('ada') });
  const { token: member, user } = await call('/auth/login', signUpFields('ada'));
  const allowance = vars.INVITE_SCHEDULE ? [] : [1, 2, 3];
  for (const _ of allowance) await call('/invites/generate', {}, member);
  let userCount = 0;

  // By default, all emulators share their passkeys.
  const device = new WebAuthnEmulator(
    new AuthenticatorEmulator({ credentialsRepository: new PasskeysCredentialsMemoryRepository() }),
  );
  const site = harness.origin.replace('127.0.0.1', 'localhost');
  let joined: Promise<unknown> | undefined;
  async function joinWithPasskey(): Promise<unknown> {
    const fields = { code: await newCode({ auto_approve: true }), name: 'grace', email: 'grace@example.com' };
    return call('/auth/register', {
      ...fields,
      credential: device.createJSON(site, await call('/auth/register/options', fields)),
    });
  }
  async function signedLogin(): Promise<RequestSpec> {
    joined ??= joinWithPasskey();
    await joined;
    return buildRequest('/auth/passkey', { credential: device.getJSON(site, await call('/auth/passkey/options', {})) });
  }

  const operations: Record<string, Operation> = {
    'passkey login': signedLogin,
    'passkey login, with its options': async () => async () => send(await signedLogin()),
    create: async () => buildRequest('/invites', {}, admin),
    list: async () => buildRequest('/invites', undefined, member),
    preview: async () => buildRequest(`/invites/${await newCode()}`),
    'who am I': async () => buildRequest('/me', undefined, member),
    async accept() {
      harness.database.prepare("update users set role = 'member' where id = ?").run([user.id]);
      return buildRequest(`/invites/${await newCode({ role: 'moderator' })}/accept`, {}, member);
    },
    register: async () =>
      buildRequest('/auth/register', { code: await newCode(), ...signUpFields(`person${userCount++}`) }),
    login: async () => buildRequest('/auth/login', signUpFields('ada')),
  };
  return Object.assign(harness, {
    operations,
    buildRequest,
    call,
    newCode,
    signUpFields,
    admin,
    member,
    rootId: root.id as string,
  });
}

export type GuestlistTarget = Awaited<ReturnType<typeof startGuestlist>>;
