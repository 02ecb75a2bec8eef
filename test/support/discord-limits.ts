import { createHash } from 'node:crypto';
import { rateWindows } from './rate-window.ts';

const HOUR = 3_600_000;

/**
 * Discord's rate limits, around a function that answers a call. Discord publishes no numbers for its routes, so `limits`
 * has short windows, which a test can lengthen. `limits.buckets` sets one route's, by a part of its bucket's name.
 */
export function withDiscordLimits(server, now, answer) {
  const take = rateWindows(now);
  server.limits = {
    global: { limit: 50, windowMs: 1000 },
    route: { limit: 5, windowMs: 200 },
    oldEdits: { limit: 3, windowMs: 6000 },
    directChannels: { limit: 10, windowMs: 10_000 },
    buckets: {},
  };
  server.rateLimited = [];
  const takeFrom = (key, { limit, windowMs }) => take(key, limit, windowMs);
  const tooMany = (call, { resetAfter }, body, headers) => {
    server.rateLimited.push(call);
    const message = 'You are being rate limited.';
    return [
      429,
      { message, retry_after: resetAfter, global: false, ...body },
      { ...headers, 'retry-after': Math.ceil(resetAfter) },
    ];
  };

  return (call) => {
    const { route } = call;
    if (call.headers.authorization?.startsWith('Bot ')) {
      const global = takeFrom('global', server.limits.global);
      if (!global.isAllowed)
        return tooMany(call, global, { global: true }, { 'x-ratelimit-global': 'true', 'x-ratelimit-scope': 'global' });
    }

    // Giving a role and taking it away share a bucket.
    const name = route
      .replace(/\/\d+|(?<=invites|webhooks\/\d+)\/\w+/g, '/:id')
      .replace(/^\w+ (?=.*members.*roles)/, '');
    const resource =
      /\/(channels|guilds)\/\d+|\/webhooks\/\d+\/\w+/.exec(route)?.[0] ?? call.headers.authorization ?? call.text;
    const limit =
      Object.entries(server.limits.buckets).find(([part]) => name.includes(part))?.[1] ?? server.limits.route;
    const bucket = takeFrom(`${name} ${resource}`, limit);
    const headers = {
      'x-ratelimit-bucket': createHash('md5').update(name).digest('hex'),
      'x-ratelimit-limit': limit.limit,
      'x-ratelimit-remaining': bucket.remaining,
      'x-ratelimit-reset': now() / 1000 + bucket.resetAfter,
      'x-ratelimit-reset-after': bucket.resetAfter,
    };
    if (!bucket.isAllowed) return tooMany(call, bucket, {}, { ...headers, 'x-ratelimit-scope': 'user' });

    const edited = route.startsWith('PATCH /channels') && server.messages.find(({ id }) => route.endsWith(id));
    if (edited && now() - Date.parse(edited.timestamp) > HOUR) {
      const edits = takeFrom(`old edits ${resource}`, server.limits.oldEdits);
      const message = 'Maximum number of edits to messages older than 1 hour reached.';
      if (!edits.isAllowed)
        return tooMany(call, edits, { code: 30046, message }, { ...headers, 'x-ratelimit-scope': 'shared' });
    }
    if (route === 'POST /users/@me/channels' && !takeFrom('direct', server.limits.directChannels).isAllowed)
      return [400, { code: 40003, message: 'You are opening direct messages too fast.' }, headers];

    const [status, body] = answer(call);
    return [status, body, headers];
  };
}
