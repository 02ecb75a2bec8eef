import type { IdempotentRequest } from '../core/engine/idempotency/stored-response.ts';
import { sha256 } from '../core/engine/secrets.ts';
import { bearerToken } from '../http/caller.ts';
import type { HttpContext } from '../http/context.ts';
import { sessionCookie } from '../http/session-cookies.ts';
import { invalid } from '../refusal.ts';
import { phrase } from '../wording/translate.ts';

/** A retry may serialize the same object with its keys in a different order. */
const withSortedKeys = (_key: string, value: unknown): unknown =>
  value?.constructor === Object
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value;

/**
 * Identifies a request that has an Idempotency-Key header. `getContent` is called only if the header is present,
 * because it may hash a large file.
 */
export function idempotentRequest(
  c: HttpContext,
  getContent: () => unknown[],
): Omit<IdempotentRequest, 'needsLogin'> | undefined {
  const idempotencyKey = c.req.header('idempotency-key');
  if (idempotencyKey === undefined) return undefined;
  if (!idempotencyKey || idempotencyKey.length > 255)
    throw invalid(undefined, phrase('Use 1 to 255 characters for Idempotency-Key.'));
  return {
    credential: [bearerToken(c) ?? sessionCookie(c), c.req.header('guestlist-user')].join(' ').trim(),
    idempotencyKey,
    contentHash: sha256(JSON.stringify([c.req.path, ...getContent()], withSortedKeys)),
  };
}
