import type { Actor } from '../core/access/caller.ts';
import { isKey, keyHolder } from '../core/api-keys/caller.ts';
import type { NamedRequest } from '../core/idempotency/stored-response.ts';
import { sha256 } from '../core/secrets.ts';
import { bearerToken, callerOf, sessionCookie } from '../http/caller.ts';
import type { Exchange } from '../http/web.ts';
import { invalid, Refusal } from '../refusal.ts';
import { phrase } from '../wording/translate.ts';

/** Who calls the API: anyone who can open a page, or an application with its key. */
export function apiCaller(c: Exchange): Actor {
  const { ctx } = c.var;
  const [token = '', memberId] = [bearerToken(c), c.req.header('guestlist-user')];
  if (!isKey(token)) {
    if (memberId === undefined) return callerOf(c, 'api');
    throw new Refusal(callerOf(c, 'api').isStranger ? 'UNAUTHENTICATED' : 'FORBIDDEN', {
      message: phrase('The Guestlist-User header requires an API key.'),
    });
  }
  const { actor, standing } = keyHolder(ctx, token, memberId);
  Object.assign(ctx, { standing, address: token });
  return actor;
}

/** The request as its `Idempotency-Key` names it, if it has one. `content` is asked for only then. */
export function namedRequest(c: Exchange, content: () => unknown[]): NamedRequest | undefined {
  const name = c.req.header('idempotency-key');
  if (name === undefined) return undefined;
  if (!name || name.length > 255) throw invalid(undefined, phrase('Use 1 to 255 characters for Idempotency-Key.'));
  const caller = [bearerToken(c) ?? sessionCookie(c), c.req.header('guestlist-user')].join(' ').trim();
  return { caller, name, content: sha256(JSON.stringify([c.req.path, ...content()], inOrder)) };
}

/** A retry may spell the same object in another order. */
const inOrder = (_key: string, value: unknown): unknown =>
  value?.constructor === Object
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value;
