import { anonymousCaller, type Caller } from '../core/engine/callers/caller.ts';
import type { Surface } from '../core/engine/event.ts';
import { recordSessionUse } from '../core/features/sessions/last-use.ts';
import { sessionCaller } from '../core/model/sessions/caller.ts';
import type { HttpContext } from './context.ts';
import { sessionCookie } from './session-cookies.ts';

export const bearerToken = (c: HttpContext): string | undefined =>
  /^Bearer +(\S+)$/i.exec(c.req.header('authorization') ?? '')?.[1];

/** The caller whose session token is in the Authorization header or the cookie, or else an anonymous one. */
export function sessionOrAnonymousCaller(c: HttpContext, surface: Surface): Caller {
  const token = bearerToken(c) ?? sessionCookie(c);
  if (token) recordSessionUse(c.var.ctx, 'token_hash', token);
  return token ? sessionCaller(c.var.ctx, token, surface) : anonymousCaller(c.var.ctx, surface);
}
