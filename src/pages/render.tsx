import type { Child } from 'hono/jsx';
import { cookie } from '../http/cookies.ts';
import type { Exchange } from '../http/web.ts';
import { MINUTE } from '../settings/duration.ts';
import type { Redirect } from './page.ts';
import { currentScene, type Scene } from './scene.ts';

export function render(
  c: Exchange,
  content: Child,
  extras: Partial<Pick<Scene, 'viewer' | 'failure' | 'here' | 'menu'>> = {},
): Response {
  const { ctx } = c.var;
  const notice = cookie(c, 'notice').get();
  if (notice) cookie(c, 'notice').clear();
  const scene = { ctx, t: ctx.t, url: new URL(c.req.url), here: c.req.path, notice, menu: [], ...extras };
  // biome-ignore lint/complexity/noUselessFragments: the content may be text, which this escapes.
  return c.html(`<!doctype html>${currentScene.render(scene, <>{content}</>)}`);
}

export function follow(c: Exchange, { to, notice }: Redirect): Response {
  if (notice) cookie(c, 'notice').set(notice, MINUTE);
  return c.redirect(to, c.req.method === 'POST' ? 303 : 302);
}
