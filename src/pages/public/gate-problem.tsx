// What a visitor sees when a site behind a reverse proxy is set up wrongly, instead of a redirect loop.

import { redirectIsSafe } from '../../core/engine/redirects.ts';
import { sha256 } from '../../core/engine/secrets.ts';
import { cookie } from '../../http/cookies.ts';
import { GATE_PROBLEM_PATH, unpackNext, withNext } from '../../http/next-url.ts';
import { SECOND } from '../../settings/duration.ts';
import type { Page, PageRequest } from '../page.ts';
import { CardPage } from '../ui/card-page.tsx';

const [MAX_RETURNS, MAX_REMEMBERED] = [3, 30];

/** Remembers in a cookie that the login page is sending a logged-in visitor on, and says whether it is a loop. */
export function recordReturn({ c }: PageRequest, next: string): { isLoop: boolean } {
  const [returns, mark] = [cookie(c, 'returns'), sha256(next).slice(0, 6)];
  const marks = returns.get()?.split('.') ?? [];
  const isLoop = marks.filter((each) => each === mark).length >= MAX_RETURNS;
  if (isLoop) returns.clear();
  else returns.set([mark, ...marks].slice(0, MAX_REMEMBERED).join('.'), 10 * SECOND);
  return { isLoop };
}

function likelyCause({ ctx, t }: PageRequest, { origin, hostname, protocol }: URL): string {
  const { GATE_DOMAIN, PUBLIC_URL } = ctx.settings;
  if (!redirectIsSafe(ctx, origin)) return t('The site is not listed in REDIRECT_ORIGINS.');
  const getsCookie =
    hostname === new URL(PUBLIC_URL).hostname || (GATE_DOMAIN && `.${hostname}`.endsWith(`.${GATE_DOMAIN}`));
  if (!getsCookie) return t('The site is not under GATE_DOMAIN, so browsers send it no login cookie.');
  if (protocol === 'http:' && PUBLIC_URL.startsWith('https:'))
    return t('The site does not use HTTPS, so browsers send it no login cookie.');
  return t("The site's proxy does not pass the login cookie on, or asks another Guestlist.");
}

export const gateProblemPage: Page = {
  path: GATE_PROBLEM_PATH,
  async view(request) {
    const { ctx, t, query, viewer } = request;
    const next = unpackNext(query.next ?? '');
    const url = URL.parse(next, ctx.settings.PUBLIC_URL) ?? new URL(ctx.settings.PUBLIC_URL);
    const home = (await viewer())?.home;
    return (
      <CardPage
        title={t("We can't log you in to that site")}
        subtitle={t('The problem is in how that site is set up. Please show this page to an admin.')}
        icon="cross"
        tone="plain"
        footer={<a href={home ?? '/login'}>{t('Continue to {site}')}</a>}
      >
        <p class="center">{likelyCause(request, url)}</p>
        {redirectIsSafe(ctx, next) && (
          <a class="button" href={withNext('/login', next)}>
            {t('Try again')}
          </a>
        )}
      </CardPage>
    );
  },
};
