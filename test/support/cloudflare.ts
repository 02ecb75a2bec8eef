import { serveLoopback } from './loopback.ts';

/** A mock for as much of Cloudflare's API as `wrangler deploy` and `wrangler secret list` use. */
export async function startCloudflare() {
  const account = { uploads: [], secrets: new Map(), variables: new Map(), queues: [], crons: [], unknown: [] };
  const missing = [404, 10007];
  const ifDeployed = (answer) => () => (account.uploads.length ? answer() : missing);
  const queueNamed = (name) => account.queues.filter(({ queue_name }) => !name.length || name.includes(queue_name));
  const routes = {
    'GET /workers/services/[^/]+': ifDeployed(() => ({
      default_environment: { environment: 'production', script: { tag: 't', last_deployed_from: 'wrangler' } },
    })),
    'GET /workers/scripts/[^/]+/secrets': ifDeployed(() =>
      [...account.secrets.keys()].map((name) => ({ name, type: 'secret_text' })),
    ),
    'GET /workers/scripts/[^/]+/settings': ifDeployed(() => ({ bindings: [] })),
    'GET /workers/scripts/[^/]+/deployments': () => ({ deployments: [] }),
    'GET /workers/scripts': () => (account.uploads.length ? [{ id: 'guestlist', migration_tag: 'v1' }] : []),
    'GET /workers/workers/[^/]+': ifDeployed(() => ({
      subdomain: { enabled: true, previews_enabled: false, url: 'https://guestlist.club.workers.dev' },
    })),
    'GET /workers/subdomain': () => ({ subdomain: 'club' }),
    '(GET|POST) /workers/scripts/[^/]+/subdomain': () => ({ enabled: true, previews_enabled: false }),
    'PUT /workers/scripts/[^/]+/schedules': ({ text }) => ({
      schedules: account.crons.splice(0, 9, ...JSON.parse(text)),
    }),
    'GET /queues': ({ url }) => queueNamed(url.searchParams.getAll('name')),
    'POST /queues': ({ text }) => {
      const { queue_name } = JSON.parse(text);
      account.queues.push({ queue_name, queue_id: queue_name, consumers: [], producers: [] });
      return account.queues.at(-1);
    },
    '(POST|PUT|PATCH) /queues/.+': () => ({}),
    async 'PUT /workers/scripts/[^/]+'({ text, headers }) {
      const form = await new Response(text, { headers: { 'content-type': headers['content-type'] } }).formData();
      const metadata = JSON.parse(form.get('metadata'));
      const ofType = (wanted) =>
        metadata.bindings.filter(({ type }) => type === wanted).map(({ name, text }) => [name, text]);
      account.uploads.push(metadata);
      account.variables = new Map(ofType('plain_text'));
      for (const [name, value] of ofType('secret_text')) account.secrets.set(name, value);
      return { id: 'guestlist', etag: 'e', deployment_id: '1'.repeat(32), startup_time_ms: 1 };
    },
  };
  const url = await serveLoopback(async (request) => {
    const asked = `${request.method} ${request.url.pathname.replace(/^\/accounts\/\w+/, '')}`;
    const handle = Object.entries(routes).find(([pattern]) => RegExp(`^${pattern}$`).test(asked))?.[1];
    if (!handle) account.unknown.push(asked);
    const result =
      request.headers.authorization === 'Bearer cf-token' ? ((await handle?.(request)) ?? missing) : [403, 10000];
    return typeof result[0] === 'number'
      ? [
          result[0],
          {
            success: false,
            errors: [{ code: result[1], message: result[0] === 403 ? 'Authentication error' : 'Not found' }],
            messages: [],
          },
        ]
      : [200, { success: true, errors: [], messages: [], result }];
  });
  const vars = {
    CLOUDFLARE_API_BASE_URL: url,
    CLOUDFLARE_API_TOKEN: 'cf-token',
    CLOUDFLARE_ACCOUNT_ID: 'a'.repeat(32),
  };
  return Object.assign(account, { vars });
}
