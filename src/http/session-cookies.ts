import { gateToken, SESSION_LIFETIME } from '../core/model/sessions/session.ts';
import type { HttpContext } from './context.ts';
import { cookie } from './cookies.ts';

export const sessionCookie = (c: HttpContext): string | undefined => cookie(c, 'session').get();

/** The cookie that sites under GATE_DOMAIN receive. Their reverse proxy checks it with /auth/verify. */
export const gateCookie = (c: HttpContext) => cookie(c, 'gate', c.var.ctx.settings.GATE_DOMAIN);

/** If GATE_DOMAIN is set, logs this browser in to the sites behind the reverse proxy too. */
export function setGateCookie(c: HttpContext, token = sessionCookie(c)): void {
  if (token && c.var.ctx.settings.GATE_DOMAIN) gateCookie(c).set(gateToken(token), SESSION_LIFETIME);
}

export function setSessionCookies(c: HttpContext, token: string): void {
  cookie(c, 'session').set(token, SESSION_LIFETIME);
  setGateCookie(c, token);
}

export function clearSessionCookies(c: HttpContext): void {
  cookie(c, 'session').clear();
  if (c.var.ctx.settings.GATE_DOMAIN) gateCookie(c).clear();
}
