import { deleteCookie, getCookie, setCookie } from 'hono/cookie';
import type { HttpContext } from './context.ts';

/** Reads and writes one HttpOnly cookie. Without a domain, browsers send it only to this host. */
export function cookie(c: HttpContext, purpose: string, domain?: string) {
  const { protocol, port } = new URL(c.var.ctx.settings.PUBLIC_URL);
  const secure = protocol === 'https:';
  // Cookies ignore ports, so sites that run side by side on one host need different names.
  const name = `${secure ? (domain ? '__Secure-' : '__Host-') : ''}guestlist_${purpose}${port && `_${port}`}`;
  const attributes = { path: '/', domain, secure, httpOnly: true, sameSite: 'Lax' } as const;
  return {
    get: (): string | undefined => getCookie(c, name),
    set: (value: string, lifetimeMs: number): void =>
      setCookie(c, name, value, { ...attributes, maxAge: lifetimeMs / 1000 }),
    clear: (): void => void deleteCookie(c, name, attributes),
  };
}
