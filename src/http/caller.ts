import type { Surface } from '../core/access/caller.ts';
import { anonymousCaller, type Caller } from '../core/access/caller.ts';
import { sessionCaller } from '../core/sessions/caller.ts';
import { gateToken, SESSION_LIFETIME } from '../core/sessions/session.ts';
import { cookie } from './cookies.ts';
import type { Exchange } from './web.ts';

export const bearerToken = (c: Exchange): string | undefined =>
  /^Bearer +(\S+)$/i.exec(c.req.header('authorization') ?? '')?.[1];

export const sessionCookie = (c: Exchange): string | undefined => cookie(c, 'session').get();

/** The caller whose session token is in the Authorization header or the cookie, or else an anonymous one. */
export function browserCaller(c: Exchange, surface: Surface): Caller {
  const token = bearerToken(c) ?? sessionCookie(c);
  return token ? sessionCaller(c.var.ctx, token, surface) : anonymousCaller(c.var.ctx, surface);
}

export const gateCookie = (c: Exchange) => cookie(c, 'gate', c.var.ctx.settings.GATE_DOMAIN);

/** Lets a session's browser into the sites behind the proxy. */
export function keepGateOpen(c: Exchange, token = sessionCookie(c)): void {
  if (token && c.var.ctx.settings.GATE_DOMAIN) gateCookie(c).set(gateToken(token), SESSION_LIFETIME);
}

export function keepSession(c: Exchange, token: string): void {
  cookie(c, 'session').set(token, SESSION_LIFETIME);
  keepGateOpen(c, token);
}

export function forgetSession(c: Exchange): void {
  cookie(c, 'session').clear();
  if (c.var.ctx.settings.GATE_DOMAIN) gateCookie(c).clear();
}
