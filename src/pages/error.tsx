import type { User } from '../core/accounts/shapes.ts';
import type { Exchange } from '../http/web.ts';
import type { Refusal } from '../refusal.ts';
import { render } from './render.tsx';
import { Panel } from './ui/panel.tsx';

export function errorPage(c: Exchange, refusal: Refusal, viewer?: User): Response {
  const { t } = c.var.ctx;
  const { status } = refusal;
  const isOurs = status >= 500;
  const title = isOurs
    ? t('Something went wrong')
    : status === 404
      ? t('Page not found')
      : t("We couldn't complete your request");
  c.status(status);
  return render(
    c,
    <Panel
      title={title}
      lead={refusal.explain(t).message}
      icon={status === 403 ? 'lock' : 'question'}
      tone="plain"
      footer={isOurs && t('If you report this problem, include the request ID {id}.', { id: c.var.requestId })}
    >
      <a class="button" href="/">
        {t('Go to the home page')}
      </a>
    </Panel>,
    { viewer },
  );
}
