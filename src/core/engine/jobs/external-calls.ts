import type { Context } from '../context.ts';
import { JobFailure } from './failure.ts';

export const TIMEOUT_MS = 10_000;

/**
 * Calls an external service with a timeout, without following redirects. A timeout or a network error throws a
 * `JobFailure` that pauses the destination.
 */
export async function fetchWithTimeout(
  ctx: Pick<Context, 'fetch'>,
  service: string,
  url: string,
  init: RequestInit,
  /** Pass 'discard' for an untrusted server, whose response could be of any size. Only the start of a 404 is read. */
  body: 'read' | 'discard' = 'read',
): Promise<{ status: number; ok: boolean; headers: Headers; text: string; retryAfterMs: number }> {
  try {
    const response = await ctx.fetch(url, { ...init, redirect: 'manual', signal: AbortSignal.timeout(TIMEOUT_MS) });
    const { status, ok, headers } = response;
    return {
      status,
      ok,
      headers,
      text: body === 'read' ? await response.text() : await discardBody(response),
      retryAfterMs: parseRetryAfterMs(headers.get('retry-after') ?? ''),
    };
  } catch {
    throw new JobFailure(`${service} did not respond.`, { pause: 'down' });
  }
}

const MAX_404_BYTES = 1024;

async function discardBody({ status, body }: Response): Promise<string> {
  const reader = body?.getReader();
  const start: Uint8Array | undefined = status === 404 ? (await reader?.read())?.value : undefined;
  await reader?.cancel();
  return start ? new TextDecoder().decode(start.subarray(0, MAX_404_BYTES)) : '';
}

/** The Retry-After header holds either a number of seconds or a date. */
const parseRetryAfterMs = (header: string): number =>
  Math.max(0, Number(header) * 1000 || Date.parse(header) - Date.now() || 0);

export const isRetryableStatus = (status: number): boolean => status >= 500 || status === 408 || status === 429;

/** Returns an empty object if the text is not JSON, as error pages often aren't. */
export function parseJsonObject<T>(text: string): Partial<T> {
  try {
    return JSON.parse(text) ?? {};
  } catch {
    return {};
  }
}

/**
 * Puts a timeout on work that takes no abort signal, such as a Cloudflare binding or the operator's code. The timeout
 * is well within a job's lease.
 */
export async function withTimeout<T>(name: string, work: () => Promise<T>): Promise<T> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const timeout = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(new JobFailure(`${name} timed out.`)), 3 * TIMEOUT_MS);
  });
  return Promise.race([work(), timeout]).finally(() => clearTimeout(timer));
}
