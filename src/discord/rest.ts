import type { Context } from '../core/context.ts';
import { fetchWithTimeout, isRetryableStatus, parseJsonObject } from '../jobs/external-calls.ts';
import { JobFailure } from '../jobs/subscriber.ts';
import { sleep } from '../sleep.ts';

export type DiscordContext = Pick<Context, 'settings' | 'fetch' | 'now'>;

/** The Discord error codes that need special handling. */
export const ERROR_CODES = {
  unknownInvite: 10006,
  unknownMember: 10007,
  unknownMessage: 10008,
  tooManyServers: 30001,
  tooManyEdits: 30046,
  banned: 40007,
  directMessagesDisabled: 50007,
  noMutualServer: 50278,
} as const;

export class DiscordError extends JobFailure {
  status = 0;
  code = 0;
}

/** Returns a `catch` handler that turns these Discord errors into `undefined` and rethrows all others. */
export const ignoreErrorCodes =
  (...codes: number[]) =>
  (error: unknown): undefined => {
    if (error instanceof DiscordError && codes.includes(error.code)) return undefined;
    throw error;
  };

interface RequestOptions {
  body?: object;
  /** The permission that the bot needs for this request. It is named in the error if Discord returns 403. */
  requiredPermission?: string;
  /** Shown in the server's audit log. */
  reason?: string;
  /** An Authorization header to send instead of the bot's token, or false to send none. */
  authorization?: string | false;
}

const MAX_RATE_LIMIT_WAIT_MS = 1500;

// Discord bans an IP address that gets too many 429s, so this isolate delays requests for as long as Discord asks.
const rateLimitedUntil = new Map<string, number>();

async function waitForRateLimit(ctx: DiscordContext, bucket: string): Promise<void> {
  const wait =
    Math.max(rateLimitedUntil.get(bucket) ?? 0, rateLimitedUntil.get(ctx.settings.DISCORD_API_URL) ?? 0) - ctx.now();
  if (wait > MAX_RATE_LIMIT_WAIT_MS) throw new JobFailure("Waiting for Discord's rate limit.", { retryAfterMs: wait });
  if (wait > 0) await sleep(wait);
  else rateLimitedUntil.delete(bucket);
}

function errorMessage(status: number, message: string, requiredPermission?: string): string {
  if (status === 401) return 'Discord rejected the bot token. Check DISCORD_TOKEN.';
  return `Discord returned HTTP ${status}${message && `: ${message}`}.${status === 403 && requiredPermission ? ` The bot needs the permission ${requiredPermission}.` : ''}`;
}

/**
 * Sends one request to Discord's API. It does not retry: the error says whether the job should be retried, and when.
 */
export async function discordRequest<T = unknown>(
  ctx: DiscordContext,
  method: string,
  path: string,
  options: RequestOptions = {},
): Promise<{ status: number; body: T }> {
  const { DISCORD_API_URL, DISCORD_TOKEN, PUBLIC_URL } = ctx.settings;
  const { body, requiredPermission, reason, authorization = `Bot ${DISCORD_TOKEN}` } = options;
  const bucket = `${method} ${DISCORD_API_URL}${path.split('/', 4).join('/')}`;
  await waitForRateLimit(ctx, bucket);

  const isForm = body instanceof URLSearchParams;
  const response = await fetchWithTimeout(ctx, 'Discord', DISCORD_API_URL + path, {
    method,
    headers: {
      'user-agent': `DiscordBot (${PUBLIC_URL}, 1)`,
      ...(authorization && { authorization }),
      ...(body && { 'content-type': isForm ? 'application/x-www-form-urlencoded' : 'application/json' }),
      ...(reason && { 'x-audit-log-reason': encodeURIComponent(reason) }),
    },
    body: isForm ? body.toString() : JSON.stringify(body),
  });
  const { status, headers } = response;
  const json = parseJsonObject<{ code: number; message: string; retry_after: number; global: boolean }>(response.text);

  const isBucketEmpty = headers.get('x-ratelimit-remaining') === '0';
  const requestedWaitMs = Number(json.retry_after) * 1000 || response.retryAfterMs;
  const retryAfterMs =
    status === 429
      ? requestedWaitMs || 1000
      : isBucketEmpty
        ? Number(headers.get('x-ratelimit-reset-after')) * 1000
        : 0;
  if (retryAfterMs && json.code !== ERROR_CODES.tooManyEdits)
    rateLimitedUntil.set(json.global ? DISCORD_API_URL : bucket, ctx.now() + retryAfterMs);

  if (response.ok) return { status, body: json as T };
  const error = new DiscordError(errorMessage(status, String(json.message ?? ''), requiredPermission), {
    permanent: !isRetryableStatus(status),
    retryAfterMs,
  });
  throw Object.assign(error, { status, code: json.code ?? 0 });
}
