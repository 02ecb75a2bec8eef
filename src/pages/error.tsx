import type { Viewer } from '../core/flows/members/get.ts';
import type { HttpContext } from '../http/context.ts';
import type { Refusal } from '../refusal.ts';
import { phrase } from '../wording/translate.ts';
import { render } from './render.tsx';
import { CardPage } from './ui/card-page.tsx';

const TITLES: Record<number, string> = { 403: phrase('Access denied'), 404: phrase('Page not found') };
const OTHER_TITLE = phrase("We couldn't complete your request");

export function errorPage(c: HttpContext, refusal: Refusal, viewer?: Viewer): Response {
  const { t } = c.var.ctx;
  const { status } = refusal;
  const isServerError = status >= 500;
  const title = t(isServerError ? phrase('Something went wrong') : (TITLES[status] ?? OTHER_TITLE));
  c.status(status);
  return render(
    c,
    <CardPage
      title={title}
      subtitle={refusal.explain(t).message}
      icon={status === 403 ? 'lock' : 'question'}
      tone="plain"
      footer={isServerError && t('If you report this problem, include the request ID {id}.', { id: c.var.requestId })}
    >
      <a class="button" href="/">
        {t('Go to the home page')}
      </a>
    </CardPage>,
    { viewer },
  );
}
