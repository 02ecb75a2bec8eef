// Better Auth with Better Invite, on the same runtime and driver. `/baseline` runs a single query.
import { createClient } from '@libsql/client/web';
import { drizzleAdapter } from 'better-auth/adapters/drizzle';
import { betterAuth } from 'better-auth/minimal';
import { admin } from 'better-auth/plugins';
import { invite } from 'better-invite';
import { drizzle } from 'drizzle-orm/libsql/web';
import { schema } from './schema.ts';

type Env = Record<'TURSO_DATABASE_URL' | 'TURSO_AUTH_TOKEN', string>;

const createDatabaseClient = (env: Env) =>
  createClient({ url: env.TURSO_DATABASE_URL, authToken: env.TURSO_AUTH_TOKEN, concurrency: 1000 });

const createAuth = (env: Env, baseURL: string) =>
  betterAuth({
    baseURL,
    secret: 'a-throwaway-key-for-a-loopback-benchmark',
    database: drizzleAdapter(drizzle(createDatabaseClient(env), { schema }), { provider: 'sqlite' }),
    emailAndPassword: { enabled: true },
    rateLimit: { enabled: false },
    telemetry: { enabled: false },
    plugins: [admin(), invite({ defaultRedirectAfterUpgrade: '/', async sendUserInvitation() {} })],
  });

let auth: ReturnType<typeof createAuth> | undefined;

export default {
  async fetch(request: Request, env: Env): Promise<Response> {
    const { origin, pathname } = new URL(request.url);
    if (pathname === '/baseline')
      return Response.json((await createDatabaseClient(env).execute('select 1 as one')).rows);
    auth ??= createAuth(env, origin);
    return auth.handler(request);
  },
};
