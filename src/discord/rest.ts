import type { Context } from '../core/context.ts';
import { callOutside, isRetryableStatus, jsonIn } from '../jobs/outside.ts';
import { JobFailure } from '../jobs/subscriber.ts';
import { sleep } from '../sleep.ts';

export type DiscordContext = Pick<Context, 'settings' | 'fetch' | 'now'>;

/** The error codes of Discord's that we act on. */
export const ERRORS = {
  unknownInvite: 10006,
  unknownMember: 10007,
  unknownMessage: 10008,
  tooManyServers: 30001,
  tooManyEdits: 30046,
  banned: 40007,
  closedMessages: 50007,
  noMutualServer: 50278,
} as const;

export class DiscordError extends JobFailure {
  status = 0;
  code = 0;
}

/** For `catch`: these errors of Discord's are an answer, and not a failure. */
export const tolerate =
  (...codes: number[]) =>
  (error: unknown): undefined => {
    if (error instanceof DiscordError && codes.includes(error.code)) return undefined;
    throw error;
  };

interface Call {
  body?: object;
  /** What the bot must have for this, to be named if it is refused. */
  needs?: string;
  /** Shown in the server's audit log. */
  reason?: string;
  /** In place of the bot's token. */
  authorization?: string | false;
}

const WORTH_WAITING_MS = 1500;

// Many 429s get an address banned, so this isolate holds its calls back for as long as Discord has asked.
const closedUntil = new Map<string, number>();

async function waitForTurn(ctx: DiscordContext, bucket: string): Promise<void> {
  const wait = Math.max(closedUntil.get(bucket) ?? 0, closedUntil.get(ctx.settings.DISCORD_API_URL) ?? 0) - ctx.now();
  if (wait > WORTH_WAITING_MS) throw new JobFailure("Waiting for Discord's rate limit.", { retryAfterMs: wait });
  if (wait > 0) await sleep(wait);
  else closedUntil.delete(bucket);
}

function explain(status: number, message: string, needs?: string): string {
  if (status === 401) return 'Discord refused the token. Check DISCORD_TOKEN.';
  return `Discord answered ${status}${message && `: ${message}`}.${status === 403 && needs ? ` The bot needs the permission ${needs}.` : ''}`;
}

/** Calls Discord once. What is worth another try is thrown as such, and its job comes back later. */
export async function discord<T = unknown>(
  ctx: DiscordContext,
  method: string,
  path: string,
  call: Call = {},
): Promise<{ status: number; body: T }> {
  const { DISCORD_API_URL, DISCORD_TOKEN, PUBLIC_URL } = ctx.settings;
  const { body, needs, reason, authorization = `Bot ${DISCORD_TOKEN}` } = call;
  const bucket = `${method} ${DISCORD_API_URL}${path.split('/', 4).join('/')}`;
  await waitForTurn(ctx, bucket);

  const isForm = body instanceof URLSearchParams;
  const answer = await callOutside(ctx, 'Discord', DISCORD_API_URL + path, {
    method,
    headers: {
      'user-agent': `DiscordBot (${PUBLIC_URL}, 1)`,
      ...(authorization && { authorization }),
      ...(body && { 'content-type': isForm ? 'application/x-www-form-urlencoded' : 'application/json' }),
      ...(reason && { 'x-audit-log-reason': encodeURIComponent(reason) }),
    },
    body: isForm ? body.toString() : JSON.stringify(body),
  });
  const { status, headers } = answer;
  const json = jsonIn<{ code: number; message: string; retry_after: number; global: boolean }>(answer.text);

  const isSpent = headers.get('x-ratelimit-remaining') === '0';
  const askedMs = Number(json.retry_after) * 1000 || answer.retryAfterMs;
  const retryAfterMs =
    status === 429 ? askedMs || 1000 : isSpent ? Number(headers.get('x-ratelimit-reset-after')) * 1000 : 0;
  if (retryAfterMs && json.code !== ERRORS.tooManyEdits)
    closedUntil.set(json.global ? DISCORD_API_URL : bucket, ctx.now() + retryAfterMs);

  if (answer.ok) return { status, body: json as T };
  const error = new DiscordError(explain(status, String(json.message ?? ''), needs), {
    permanent: !isRetryableStatus(status),
    retryAfterMs,
  });
  throw Object.assign(error, { status, code: json.code ?? 0 });
}
