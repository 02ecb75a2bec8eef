// Better Auth as an OpenID Connect provider. TUNED turns on its options for database joins and for caching a client.
import { oauthProvider } from '@better-auth/oauth-provider';
import { createClient } from '@libsql/client/web';
import { drizzleAdapter } from 'better-auth/adapters/drizzle';
import { betterAuth } from 'better-auth/minimal';
import { jwt } from 'better-auth/plugins';
import { drizzle } from 'drizzle-orm/libsql/web';
import { tableRelations, tables } from './schema.ts';

type Env = Record<'TURSO_DATABASE_URL' | 'TURSO_AUTH_TOKEN', string> & { TUNED?: string };

const CLIENT_ID = 'wiki';

function createAuth(env: Env, baseURL: string) {
  const client = createClient({ url: env.TURSO_DATABASE_URL, authToken: env.TURSO_AUTH_TOKEN, concurrency: 1000 });
  return betterAuth({
    baseURL,
    secret: 'a-throwaway-key-for-a-loopback-benchmark',
    database: drizzleAdapter(drizzle(client, { schema: { ...tables, ...tableRelations } }), { provider: 'sqlite' }),
    emailAndPassword: { enabled: true },
    rateLimit: { enabled: false },
    telemetry: { enabled: false },
    disabledPaths: ['/token'],
    advanced: { database: { joins: !!env.TUNED } },
    plugins: [
      // Its docs advise against the header beside an OAuth provider. It would sign a JWT for each session lookup.
      jwt({ jwks: { keyPairConfig: { alg: 'RS256' } }, disableSettingJwtHeader: true }),
      oauthProvider({
        loginPage: '/sign-in',
        consentPage: '/consent',
        generateClientId: () => CLIENT_ID,
        cachedTrustedClients: new Set(env.TUNED ? [CLIENT_ID] : []),
      }),
    ],
  });
}

let auth: ReturnType<typeof createAuth> | undefined;

export default {
  async fetch(request: Request, env: Env): Promise<Response> {
    const { origin, pathname } = new URL(request.url);
    auth ??= createAuth(env, origin);
    if (pathname !== '/create-client') return auth.handler(request);
    // Only server code may create a client that skips consent.
    return auth.api.adminCreateOAuthClient({ headers: request.headers, body: await request.json(), asResponse: true });
  },
};
