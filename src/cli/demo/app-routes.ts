// The sample app's routes. It keeps its sessions in memory.

import type { IncomingMessage, RequestListener } from 'node:http';
import { text } from 'node:stream/consumers';
import { parse, serialize } from 'hono/utils/cookie';
import { claimsPage, messagePage } from './app-pages.ts';
import { type ClientConfig, discoverClient, type Login, type OidcClient, randomToken } from './oidc-client.ts';

type Reply = [status: number, body?: string, headers?: Record<string, string>];

export function appListener(appUrl: string, config: ClientConfig): RequestListener {
  // Cookies ignore ports, so demos that run side by side need different names.
  const cookieName = `book_club_${new URL(appUrl).port}`;
  const sessions = new Map<string, Login>();
  const pendingLogins = new Map<string, { state: string; codeVerifier: string }>();
  let discovered: OidcClient | undefined;

  const redirectWithCookie = (location: string, id: string): Reply => [
    302,
    '',
    { location, 'set-cookie': serialize(cookieName, id, { path: '/', httpOnly: true, sameSite: 'Lax' }) },
  ];

  function startLogin(client: OidcClient): Reply {
    const [id, state, codeVerifier] = [randomToken(), randomToken(), randomToken()];
    pendingLogins.set(id, { state, codeVerifier });
    return redirectWithCookie(client.authorizationUrl(state, codeVerifier), id);
  }

  async function finishLogin(client: OidcClient, id: string, query: URLSearchParams): Promise<Reply> {
    const pending = pendingLogins.get(id);
    if (!pending || pending.state !== query.get('state')) return [400, messagePage('This login has expired.')];
    pendingLogins.delete(id);
    const code = query.get('code');
    if (!code) return [403, messagePage(`Guestlist refused the login: ${query.get('error')}.`)];
    const sessionId = randomToken();
    sessions.set(sessionId, await client.redeemCode(code, pending.codeVerifier));
    return redirectWithCookie('/', sessionId);
  }

  /** Guestlist calls this when a member logs out there, is suspended, or leaves the group. */
  async function backchannelLogout(client: OidcClient, form: URLSearchParams): Promise<Reply> {
    const sid = await client.verifyLogoutToken(form.get('logout_token') ?? '').catch(() => undefined);
    if (!sid) return [400];
    for (const [id, { claims }] of sessions) if (claims.sid === sid) sessions.delete(id);
    return [200];
  }

  async function route(request: IncomingMessage): Promise<Reply> {
    // Guestlist starts after this app does, so discovery waits for the first request.
    discovered ??= await discoverClient(config);
    const { pathname, searchParams } = new URL(request.url ?? '/', appUrl);
    const id = parse(request.headers.cookie ?? '')[cookieName] ?? '';
    const login = sessions.get(id);
    switch (`${request.method} ${pathname}`) {
      case 'GET /':
        return login ? [200, claimsPage(login.claims, config.issuer)] : startLogin(discovered);
      case 'GET /callback':
        return finishLogin(discovered, id, searchParams);
      case 'GET /logout':
        sessions.delete(id);
        return [302, '', { location: login ? discovered.logoutUrl(login) : '/logged-out' }];
      case 'GET /logged-out':
        return [200, messagePage("You've been logged out.")];
      case 'POST /backchannel-logout':
        return backchannelLogout(discovered, new URLSearchParams(await text(request)));
      default:
        return [404, messagePage('Page not found.')];
    }
  }

  return async (request, response) => {
    const [status, body, headers] = await route(request).catch(
      (error: Error): Reply => [500, messagePage(error.message)],
    );
    response.writeHead(status, { 'content-type': 'text/html; charset=utf-8', 'cache-control': 'no-store', ...headers });
    response.end(body);
  };
}
