import type { Context } from '../core/context.ts';
import { JobFailure } from './subscriber.ts';

const TIMEOUT_MS = 10_000;

/** Calls an outside service with a time-out, and follows no redirect. No answer is a failure to try again. */
export async function callOutside(
  ctx: Pick<Context, 'fetch'>,
  service: string,
  url: string,
  init: RequestInit,
  /** A stranger's answer could be of any size. */
  body: 'read' | 'unread' = 'read',
): Promise<{ status: number; ok: boolean; headers: Headers; text: string; retryAfterMs: number }> {
  try {
    const response = await ctx.fetch(url, { ...init, redirect: 'manual', signal: AbortSignal.timeout(TIMEOUT_MS) });
    const { status, ok, headers } = response;
    return {
      status,
      ok,
      headers,
      text: body === 'read' ? await response.text() : ((await response.body?.cancel()) ?? ''),
      retryAfterMs: retryAfterMs(headers.get('retry-after') ?? ''),
    };
  } catch {
    throw new JobFailure(`${service} did not answer.`);
  }
}

/** The header holds seconds or a date. */
const retryAfterMs = (header: string): number =>
  Math.max(0, Number(header) * 1000 || Date.parse(header) - Date.now() || 0);

export const mayPass = (status: number): boolean => status >= 500 || status === 408 || status === 429;

/** An answer's JSON object, or an empty one: error pages are often not JSON. */
export function jsonIn<T>(text: string): Partial<T> {
  try {
    return JSON.parse(text) ?? {};
  } catch {
    return {};
  }
}

/** Runs a binding's or the operator's code, which takes no signal, and gives up on it well within a job's lease. */
export async function withinTime<T>(name: string, work: () => Promise<T>): Promise<T> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const late = new Promise<never>((_, fail) => {
    timer = setTimeout(() => fail(new JobFailure(`${name} did not finish in time.`)), 3 * TIMEOUT_MS);
  });
  return Promise.race([work(), late]).finally(() => clearTimeout(timer));
}
