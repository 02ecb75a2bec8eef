// Discord bans an IP address that gets too many 429s, so each isolate remembers what Discord has said about its limits.

import type { Context } from '../core/engine/context.ts';
import { memoize } from '../memoize.ts';
import { MINUTE, SECOND } from '../settings/duration.ts';
import type { Settings } from '../settings/schema.ts';

interface Bucket {
  remaining: number;
  resetAt: number;
  /** What a fresh window allows and how long it lasts, if Discord has said. */
  window?: { limit: number; duration: number };
}

const newState = () => ({
  /** Which bucket each route uses, as `X-RateLimit-Bucket` said. Routes can share one. */
  bucketByRoute: new Map<string, string>(),
  buckets: new Map<string, Bucket>(),
  globalResetAt: 0,
});
const stateFor = memoize((_deployed: Settings) => newState());

/** The rate limits on one request. Those with no bot token, such as a command's answer, are exempt from the global one. */
export function rateLimitsOn(
  ctx: Pick<Context, 'liveSettings' | 'now'>,
  { method, path, authorization }: { method: string; path: string; authorization?: string | false },
) {
  const usesBotToken = authorization === undefined;
  // A person's own token has its own limits, and is used for one request.
  const state = authorization ? newState() : stateFor(ctx.liveSettings.deployed);
  // A bucket counts each channel, server and webhook apart.
  const resource = /^\/(channels\/\d+|guilds\/\d+|webhooks\/\d+\/[^/]+)/.exec(path)?.[1] ?? '';
  const route = `${method} ${path.replace(/\/\d+|(?<=^\/invites|^\/webhooks\/\d+)\/[^/]+/g, '/:id')}`;
  const bucketKey = () => `${state.bucketByRoute.get(route) ?? route} ${resource}`;

  return {
    /** Takes one request from the bucket, or says how long to wait. `spare` is how many to leave for others. */
    take(spare = 0): { waitMs: number; isGlobal: boolean } | undefined {
      const now = ctx.now();
      if (usesBotToken && state.globalResetAt > now) return { waitMs: state.globalResetAt - now, isGlobal: true };
      const bucket = state.buckets.get(bucketKey());
      // Refilling it here keeps everyone who waited for the reset from going at once.
      if (bucket?.window && bucket.resetAt <= now)
        Object.assign(bucket, { remaining: bucket.window.limit, resetAt: now + bucket.window.duration });
      if (!bucket || bucket.resetAt <= now) return undefined;
      const kept = Math.min(spare, (bucket.window?.limit ?? 1) - 1);
      if (bucket.remaining <= kept) return { waitMs: bucket.resetAt - now, isGlobal: false };
      bucket.remaining--;
      return undefined;
    },

    learnFrom(headers: Headers): void {
      const [name, resetAfter] = [headers.get('x-ratelimit-bucket'), headers.get('x-ratelimit-reset-after')];
      if (name) state.bucketByRoute.set(route, name);
      for (const [key, { resetAt }] of state.buckets) if (resetAt <= ctx.now() - MINUTE) state.buckets.delete(key);
      if (!resetAfter) return;
      const [limit, remaining] = ['limit', 'remaining'].map((name) =>
        Number(headers.get(`x-ratelimit-${name}`) ?? 1),
      ) as [number, number];
      const left = Math.ceil(Number(resetAfter) * SECOND);
      const known = state.buckets.get(bucketKey());
      state.buckets.set(bucketKey(), {
        // Other requests may have left since Discord counted.
        remaining: known && known.resetAt > ctx.now() ? Math.min(known.remaining, remaining) : remaining,
        resetAt: ctx.now() + left,
        window: { limit, duration: Math.max(left, known?.window?.duration ?? 0) },
      });
    },

    block(waitMs: number, isGlobal: boolean): void {
      const resetAt = ctx.now() + waitMs;
      if (isGlobal && usesBotToken) state.globalResetAt = resetAt;
      else state.buckets.set(bucketKey(), { ...state.buckets.get(bucketKey()), remaining: 0, resetAt });
    },
  };
}
