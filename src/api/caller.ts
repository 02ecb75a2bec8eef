import * as z from 'zod';
import type { Caller } from '../core/engine/callers/caller.ts';
import { apiKeyCaller, looksLikeApiKey } from '../core/features/api-keys/caller.ts';
import { bearerToken, sessionOrAnonymousCaller } from '../http/caller.ts';
import type { HttpContext } from '../http/context.ts';
import { networkOf } from '../http/ip.ts';
import { invalid, Refusal } from '../refusal.ts';
import { phrase } from '../wording/translate.ts';

/** The visitor whom an application makes this request for. Only an API key is trusted to say. */
function namedClientIp(c: HttpContext): string | undefined {
  const ip = c.req.header('guestlist-client-ip');
  if (ip === undefined) return undefined;
  if (!z.union([z.ipv4(), z.ipv6()]).safeParse(ip).success)
    throw invalid(undefined, phrase('Guestlist-Client-IP must be one IPv4 or IPv6 address.'));
  return networkOf(ip);
}

/** Identifies the API's caller by an API key or a session token. A request with neither is anonymous. */
export function apiCaller(c: HttpContext): Caller {
  const token = bearerToken(c) ?? '';
  const memberId = c.req.header('guestlist-user');
  if (looksLikeApiKey(token)) return apiKeyCaller(c.var.ctx, token, { memberId, clientIp: namedClientIp(c) });

  const caller = sessionOrAnonymousCaller(c, 'api');
  if (memberId === undefined) return caller;
  throw new Refusal(caller.kind === 'anonymous' ? 'UNAUTHENTICATED' : 'FORBIDDEN', {
    message: phrase('The Guestlist-User header requires an API key.'),
  });
}
