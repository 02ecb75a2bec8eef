import type { MiddlewareHandler } from 'hono';
import { checkAllowed } from '../core/engine/operations/check-allowed.ts';
import { withIdempotencyKey } from '../core/engine/operations/replay.ts';
import { keyedHash } from '../core/engine/secrets.ts';
import { checkEnabled, refreshSettings } from '../core/engine/settings/refresh.ts';
import { findViewer } from '../core/flows/members/get.ts';
import { sessionTokenHash } from '../core/model/sessions/caller.ts';
import { sessionOrAnonymousCaller } from '../http/caller.ts';
import type { HonoEnv, HttpContext } from '../http/context.ts';
import { toRefusal } from '../http/errors.ts';
import { withNext } from '../http/next-url.ts';
import { Refusal, unlessRefused } from '../refusal.ts';
import { errorPage } from './error.tsx';
import { type Page, type PageRequest, type PageResult, Redirect, RULES_PATH, SubmittedForm } from './page.ts';
import type { FailedForm } from './page-context.ts';
import { consoleMenu } from './pages.ts';
import { askToReauthenticate, resumeWaitingForm } from './reauthentication.tsx';
import { render, sendRedirect } from './render.tsx';

function createPageRequest(c: HttpContext): PageRequest {
  const { ctx } = c.var;
  const caller = sessionOrAnonymousCaller(c, 'page');
  let viewer: ReturnType<PageRequest['viewer']> | undefined;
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

async function toResponse(
  request: PageRequest,
  page: Page,
  result: PageResult,
  failedForm?: FailedForm,
): Promise<Response> {
  if (result instanceof Response) return result;
  if (result instanceof Redirect) return sendRedirect(request.c, result);
  return render(request.c, result, {
    viewer: await request.viewer(),
    failedForm,
    pageUrl: getPageUrl(request.c, page),
    menu: consoleMenu(request.ctx.settings),
  });
}

/** The page's own path and query string, even if the request is for one of its actions. */
export function getPageUrl(c: HttpContext, page: Page): string {
  const { pathname, search } = new URL(c.req.url);
  return pathname.split('/', page.path.split('/').length).join('/') + search;
}

/**
 * A view that needs nothing from the database still shows the site's name, so the settings are checked beside it.
 * If it finished before they turned out to have changed, it runs again.
 */
async function runView(request: PageRequest, page: Page): Promise<PageResult> {
  const { ctx } = request;
  if (page.usuallyRedirects) return page.view(request);
  const { enabledIf } = page;
  if (enabledIf && !enabledIf(ctx.settings)) await checkEnabled(ctx, enabledIf);
  const viewed = page.view(request).then((result) => ({ result, copy: ctx.liveSettings.copy }));
  // With the database down, such a page is still shown.
  const [{ result, copy }] = await Promise.all([viewed, unlessRefused(refreshSettings(ctx), 'UNAVAILABLE')]);
  if (copy === ctx.liveSettings.copy) return result;
  if (enabledIf) await checkEnabled(ctx, enabledIf);
  return page.view(request);
}

export async function handleView(c: HttpContext, page: Page, failedForm?: FailedForm): Promise<Response> {
  const request = createPageRequest(c);
  const [viewer, result] = await Promise.allSettled([
    page.usuallyRedirects ? undefined : request.viewer(),
    runView(request, page),
  ]);
  const member = viewer.status === 'fulfilled' ? viewer.value : undefined;
  if (member?.mustAcceptRules && !page.opensBeforeRules)
    return c.redirect(withNext(RULES_PATH, getPageUrl(c, page)), 303);
  if (result.status === 'fulfilled') return toResponse(request, page, result.value, failedForm);
  const refusal = toRefusal(c, result.reason);
  if (refusal.code === 'UNAUTHENTICATED') return c.redirect(withNext('/login', getPageUrl(c, page)), 303);
  if (refusal.code === 'TWO_FACTOR_SETUP_REQUIRED')
    return c.redirect(withNext('/account/two-factor', getPageUrl(c, page)), 303);
  return errorPage(c, refusal, member);
}

/** Checks the caller before an upload is read. If they are refused, the page's view says why. */
export const checkUploader =
  (page: Page): MiddlewareHandler<HonoEnv> =>
  async (c, next) => {
    const checked = page.upload && checkAllowed(c.var.ctx, sessionOrAnonymousCaller(c, 'page'), page.upload.allow);
    return !checked || (await unlessRefused(checked, 'UNAUTHENTICATED', 'FORBIDDEN', 'TWO_FACTOR_SETUP_REQUIRED'))
      ? next()
      : handleView(c, page);
  };

export async function handleAction(
  c: HttpContext,
  page: Page,
  action: NonNullable<Page['actions']>[string],
): Promise<Response> {
  const request = createPageRequest(c);
  const sent = new SubmittedForm(await c.req.formData().catch(() => new FormData()));
  const { form, wrongAnswer } = await resumeWaitingForm(request, sent);
  // Every form has a random `_once` field. A double click sends it twice with the same fields, so it makes a good
  // idempotency key.
  if (form.data.has('_once')) {
    const fields = JSON.stringify([...form.data]);
    request.ctx = withIdempotencyKey(
      request.ctx,
      keyedHash(request.ctx, 'form', sessionTokenHash(request.caller), c.req.path, fields),
    );
  }
  try {
    return await toResponse(request, page, await action(request, form));
  } catch (error) {
    if (!(error instanceof Refusal) || error.status >= 500) throw error;
    c.status(toRefusal(c, error).status);
    if (error.code === 'REAUTHENTICATION_REQUIRED' && request.caller.kind === 'session')
      return toResponse(request, page, await askToReauthenticate(request, form, getPageUrl(c, page)), wrongAnswer);
    return handleView(c, page, {
      action: c.req.path,
      values: form.values,
      data: form.data,
      ...error.explain(request.t),
    });
  }
}
