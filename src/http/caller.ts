import { type Actor, sessionHolder, stranger } from '../core/access/caller.ts';
import { gateToken, SESSION_LIFETIME } from '../core/sessions/session.ts';
import type { Surface } from '../db/events.ts';
import { cookie } from './cookies.ts';
import type { Exchange } from './web.ts';

export const bearerToken = (c: Exchange): string | undefined =>
  /^Bearer +(\S+)$/i.exec(c.req.header('authorization') ?? '')?.[1];

export const sessionCookie = (c: Exchange): string | undefined => cookie(c, 'session').get();

export function callerOf(c: Exchange, surface: Surface): Actor {
  const token = bearerToken(c) ?? sessionCookie(c);
  return token ? sessionHolder(c.var.ctx, token, surface) : stranger(surface);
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
