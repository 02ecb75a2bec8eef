import type { Caller } from '../core/access/caller.ts';
import { apiKeyCaller, looksLikeApiKey } from '../core/api-keys/caller.ts';
import { bearerToken, browserCaller } from '../http/caller.ts';
import type { Exchange } from '../http/web.ts';
import { Refusal } from '../refusal.ts';
import { phrase } from '../wording/translate.ts';

/** Who is calling the API: someone with a session, someone without, or an application with its API key. */
export function apiCaller(c: Exchange): Caller {
  const token = bearerToken(c) ?? '';
  const memberId = c.req.header('guestlist-user');
  if (looksLikeApiKey(token)) return apiKeyCaller(c.var.ctx, token, memberId);

  const caller = browserCaller(c, 'api');
  if (memberId === undefined) return caller;
  throw new Refusal(caller.kind === 'anonymous' ? 'UNAUTHENTICATED' : 'FORBIDDEN', {
    message: phrase('The Guestlist-User header requires an API key.'),
  });
}
