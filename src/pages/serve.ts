import { findViewer } from '../core/accounts/get.ts';
import { withIdempotencyKey } from '../core/idempotency/replay.ts';
import { keyedHash } from '../core/secrets.ts';
import { sessionTokenHash } from '../core/sessions/caller.ts';
import { browserCaller } from '../http/caller.ts';
import { toRefusal } from '../http/outcome.ts';
import type { Exchange } from '../http/web.ts';
import { Refusal } from '../refusal.ts';
import { errorPage } from './error.tsx';
import { type Outcome, type Page, Posted, Redirect, type Visit } from './page.ts';
import { consoleMenu } from './pages.ts';
import { follow, render } from './render.tsx';
import type { Failure } from './scene.ts';

function visitOf(c: Exchange): Visit {
  const { ctx } = c.var;
  const caller = browserCaller(c, 'page');
  let viewer: ReturnType<Visit['viewer']> | undefined;
  return {
    ctx,
    t: ctx.t,
    caller,
    c,
    param: (name) => c.req.param(name) ?? '',
    query: Object.fromEntries([...new URL(c.req.url).searchParams].filter(([, value]) => value !== '')),
    viewer: () => (viewer ??= findViewer(ctx, caller)),
  };
}

async function answer(visit: Visit, page: Page, outcome: Outcome, failure?: Failure): Promise<Response> {
  if (outcome instanceof Response) return outcome;
  if (outcome instanceof Redirect) return follow(visit.c, outcome);
  return render(visit.c, outcome, {
    viewer: await visit.viewer(),
    failure,
    here: pageAddress(visit.c, page),
    menu: consoleMenu(visit.ctx.settings),
  });
}

/** The page's own address, from that of one of its actions. */
export function pageAddress(c: Exchange, page: Page): string {
  const { pathname, search } = new URL(c.req.url);
  return pathname.split('/', page.path.split('/').length).join('/') + search;
}

export async function show(c: Exchange, page: Page, failure?: Failure): Promise<Response> {
  const visit = visitOf(c);
  const [viewer, outcome] = await Promise.allSettled([visit.viewer(), page.view(visit)]);
  if (outcome.status === 'fulfilled') return answer(visit, page, outcome.value, failure);
  const refusal = toRefusal(c, outcome.reason);
  if (refusal.code === 'UNAUTHENTICATED')
    return c.redirect(`/login?next=${encodeURIComponent(pageAddress(c, page))}`, 303);
  return errorPage(c, refusal, viewer.status === 'fulfilled' ? viewer.value : undefined);
}

export async function act(c: Exchange, page: Page, action: NonNullable<Page['actions']>[string]): Promise<Response> {
  const visit = visitOf(c);
  const form = new Posted(await c.req.formData().catch(() => new FormData()));
  // A double click sends the same nonce with the same fields, and acts once.
  if (form.data.has('_once')) {
    const sent = JSON.stringify([...form.data]);
    visit.ctx = withIdempotencyKey(
      visit.ctx,
      keyedHash(visit.ctx, 'form', sessionTokenHash(visit.caller), c.req.path, sent),
    );
  }
  try {
    return await answer(visit, page, await action(visit, form));
  } catch (error) {
    if (!(error instanceof Refusal) || error.status >= 500) throw error;
    c.status(toRefusal(c, error).status);
    return show(c, page, { action: c.req.path, values: form.values, data: form.data, ...error.explain(visit.t) });
  }
}
