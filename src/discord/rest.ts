import type { Context } from '../core/engine/context.ts';
import { fetchWithTimeout, isRetryableStatus, parseJsonObject } from '../core/engine/jobs/external-calls.ts';
import type { FailureOptions } from '../core/engine/jobs/failure.ts';
import { JobFailure } from '../core/engine/jobs/failure.ts';
import { SECOND } from '../settings/duration.ts';
import { sleep } from '../sleep.ts';
import { rateLimitsOn } from './rate-limits.ts';

export type DiscordContext = Pick<Context, 'settings' | 'liveSettings' | 'fetch' | 'now' | 'reportResponse'>;

/** The Discord error codes that need special handling. */
export const ERROR_CODES = {
  unknownChannel: 10003,
  unknownInvite: 10006,
  unknownMember: 10007,
  unknownMessage: 10008,
  tooManyServers: 30001,
  serverFull: 30019,
  unverifiedAccount: 40002,
  directMessagesTooFast: 40003,
  banned: 40007,
  missingAccess: 50001,
  directMessagesDisabled: 50007,
  noMutualServer: 50278,
} as const;

export class DiscordError extends JobFailure {
  readonly status: number;
  readonly code: number;

  constructor(message: string, { status, code }: { status: number; code: number }, options: FailureOptions) {
    super(message, options);
    this.status = status;
    this.code = code;
  }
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
  /** Nobody is waiting for it, so it leaves the last request of a rate limit to someone who is. */
  background?: boolean;
}

/** How much of a rate limit is waited out. A job can pause instead, but a person who is joining would have to start again. */
const RATE_LIMIT_WAITS = { job: { maxWait: 3 * SECOND, maxTries: 2 }, person: { maxWait: 10 * SECOND, maxTries: 5 } };

const DIRECT_MESSAGE_BACKOFF = 30 * SECOND;

function errorMessage(status: number, message: string, requiredPermission?: string): string {
  if (status === 401) return 'Discord rejected the bot token. Check DISCORD_TOKEN.';
  return `Discord returned HTTP ${status}${message && `: ${message}`}.${status === 403 && requiredPermission ? ` The bot needs the permission ${requiredPermission}.` : ''}`;
}

function failureOptions(status: number, code: number | undefined, retryAfterMs: number): FailureOptions {
  if (status === 401) return { pause: 'rejected' };
  if (code === ERROR_CODES.directMessagesTooFast)
    return { pause: 'rate_limit', onlyThisSubscriber: true, retryAfterMs: DIRECT_MESSAGE_BACKOFF };
  // Discord's own errors have a code. An error page without one is from a proxy in front of it.
  if (isRetryableStatus(status) || code === undefined) return { pause: 'down', retryAfterMs };
  // Each kind of job needs its own permissions, so only others of its kind say whose fault this is.
  return { permanent: true, declinedWith: `${status} ${code}`, onlyThisSubscriber: true };
}

const rateLimitError = ({ waitMs = SECOND, isGlobal = false } = {}): DiscordError =>
  new DiscordError(
    "Waiting for Discord's rate limit.",
    { status: 429, code: 0 },
    { pause: 'rate_limit', onlyThisSubscriber: !isGlobal, retryAfterMs: waitMs },
  );

function send(ctx: DiscordContext, method: string, path: string, options: RequestOptions) {
  const { DISCORD_API_URL, DISCORD_TOKEN, PUBLIC_URL } = ctx.settings;
  const { body, reason, authorization = `Bot ${DISCORD_TOKEN}` } = options;
  const isForm = body instanceof URLSearchParams;
  return fetchWithTimeout(ctx, 'Discord', DISCORD_API_URL + path, {
    method,
    headers: {
      'user-agent': `DiscordBot (${PUBLIC_URL}, 1)`,
      ...(authorization && { authorization }),
      ...(body && { 'content-type': isForm ? 'application/x-www-form-urlencoded' : 'application/json' }),
      ...(reason && { 'x-audit-log-reason': encodeURIComponent(reason) }),
    },
    body: isForm ? body.toString() : JSON.stringify(body),
  });
}

/** Sends a request to Discord's API. It waits out a short rate limit. Any other error says what its job should do. */
export async function discordRequest<T = unknown>(
  ctx: DiscordContext,
  method: string,
  path: string,
  options: RequestOptions = {},
): Promise<{ status: number; body: T }> {
  const limits = rateLimitsOn(ctx, { method, path, authorization: options.authorization });
  const { maxWait, maxTries } = ctx.reportResponse ? RATE_LIMIT_WAITS.job : RATE_LIMIT_WAITS.person;
  let [tries, waited] = [0, 0];
  for (;;) {
    const limited = limits.take(options.background ? 1 : 0);
    waited += limited?.waitMs ?? 0;
    if (waited > maxWait || tries === maxTries) throw rateLimitError(limited);
    if (limited) {
      await sleep(limited.waitMs);
      continue;
    }

    tries++;
    const { status, ok, headers, text, retryAfterMs } = await send(ctx, method, path, options);
    const json = parseJsonObject<{ code: number; message: string; retry_after: number; global: boolean }>(text);
    limits.learnFrom(headers);
    if (status === 429) {
      // A ban on the IP address applies to every route. It has no `global`, and none of the fields of a route's limit.
      const isGlobal = json.global ?? (json.retry_after === undefined && !headers.has('x-ratelimit-bucket'));
      limits.block(Math.ceil(Number(json.retry_after) * SECOND) || retryAfterMs || SECOND, isGlobal);
      continue;
    }
    const failure = ok ? undefined : failureOptions(status, json.code, retryAfterMs);
    if (!failure?.pause) ctx.reportResponse?.({});
    if (!failure) return { status, body: json as T };
    const message = errorMessage(status, String(json.message ?? ''), options.requiredPermission);
    throw new DiscordError(message, { status, code: json.code ?? 0 }, failure);
  }
}
