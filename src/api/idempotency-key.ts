import type { IdempotentRequest } from '../core/idempotency/stored-response.ts';
import { sha256 } from '../core/secrets.ts';
import { bearerToken, sessionCookie } from '../http/caller.ts';
import type { Exchange } from '../http/web.ts';
import { invalid } from '../refusal.ts';
import { phrase } from '../wording/translate.ts';

/** A retry may write the same object with its keys in another order. */
const withSortedKeys = (_key: string, value: unknown): unknown =>
  value?.constructor === Object
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value;

/** The request, if it has an Idempotency-Key header. `content` is called only then, as it may hash a large file. */
export function idempotentRequest(c: Exchange, content: () => unknown[]): IdempotentRequest | undefined {
  const idempotencyKey = c.req.header('idempotency-key');
  if (idempotencyKey === undefined) return undefined;
  if (!idempotencyKey || idempotencyKey.length > 255)
    throw invalid(undefined, phrase('Use 1 to 255 characters for Idempotency-Key.'));
  return {
    credential: [bearerToken(c) ?? sessionCookie(c), c.req.header('guestlist-user')].join(' ').trim(),
    idempotencyKey,
    contentHash: sha256(JSON.stringify([c.req.path, ...content()], withSortedKeys)),
  };
}
