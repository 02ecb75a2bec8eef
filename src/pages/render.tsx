import type { Child } from 'hono/jsx';
import type { HttpContext } from '../http/context.ts';
import { cookie } from '../http/cookies.ts';
import { contentSecurityPolicy } from '../http/security.ts';
import { MINUTE } from '../settings/duration.ts';
import type { Redirect } from './page.ts';
import { type PageContext, pageContext } from './page-context.ts';

export function render(
  c: HttpContext,
  content: Child,
  extras: Partial<Pick<PageContext, 'viewer' | 'failedForm' | 'pageUrl' | 'menu'>> = {},
): Response {
  const { ctx } = c.var;
  // An admin may have changed where the logo comes from.
  c.header('content-security-policy', contentSecurityPolicy(ctx.settings));
  const notice = cookie(c, 'notice').get();
  if (notice) cookie(c, 'notice').clear();
  const page = { ctx, t: ctx.t, url: new URL(c.req.url), pageUrl: c.req.path, notice, menu: [], ...extras };
  // biome-ignore lint/complexity/noUselessFragments: the content may be plain text, which the fragment escapes.
  return c.html(`<!doctype html>${pageContext.render(page, <>{content}</>)}`);
}

export function sendRedirect(c: HttpContext, { to, notice }: Redirect): Response {
  if (notice) cookie(c, 'notice').set(notice, MINUTE);
  return c.redirect(to, c.req.method === 'POST' ? 303 : 302);
}
