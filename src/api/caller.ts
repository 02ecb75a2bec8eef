import type { Caller } from '../core/access/caller.ts';
import { apiKeyCaller, looksLikeApiKey } from '../core/api-keys/caller.ts';
import { bearerToken, sessionOrAnonymousCaller } from '../http/caller.ts';
import type { HttpContext } from '../http/context.ts';
import { Refusal } from '../refusal.ts';
import { phrase } from '../wording/translate.ts';

/** Identifies the API's caller by an API key or a session token. A request with neither is anonymous. */
export function apiCaller(c: HttpContext): Caller {
  const token = bearerToken(c) ?? '';
  const memberId = c.req.header('guestlist-user');
  if (looksLikeApiKey(token)) return apiKeyCaller(c.var.ctx, token, memberId);

  const caller = sessionOrAnonymousCaller(c, 'api');
  if (memberId === undefined) return caller;
  throw new Refusal(caller.kind === 'anonymous' ? 'UNAUTHENTICATED' : 'FORBIDDEN', {
    message: phrase('The Guestlist-User header requires an API key.'),
  });
}
