import { checkLogoutRequest } from '../core/features/oidc/logout-request.ts';
import { logOut } from '../core/features/sessions/manage.ts';
import { clearSessionCookies } from '../http/session-cookies.ts';
import type { Page, PageRequest, PageResult } from '../pages/page.ts';
import { redirect } from '../pages/page.ts';
import { CardPage } from '../pages/ui/card-page.tsx';
import { ActionButton } from '../pages/ui/form.tsx';
import { unlessRefused } from '../refusal.ts';
import { optionalParameter, withParameters } from './parameters.ts';

const PATH = '/oauth/logout';

async function respond({ ctx, t, caller, c }: PageRequest, hasConfirmed: boolean): Promise<PageResult> {
  const query = new URL(c.req.url).searchParams;
  const { isLoggedIn, hintMatchesSession, redirectUri } = await checkLogoutRequest(ctx, caller, {
    hint: optionalParameter(query, 'id_token_hint'),
    clientId: optionalParameter(query, 'client_id'),
    redirectUri: optionalParameter(query, 'post_logout_redirect_uri'),
  });
  if (isLoggedIn && !hintMatchesSession && !hasConfirmed)
    return (
      <CardPage title={t('Log out of {site}?')} footer={<a href="/apps">{t('Stay logged in')}</a>}>
        <ActionButton action={`${PATH}/confirm?${query}`} variant="primary">
          {t('Log out')}
        </ActionButton>
      </CardPage>
    );

  if (isLoggedIn) await unlessRefused(logOut(ctx, caller), 'UNAUTHENTICATED');
  clearSessionCookies(c);
  return redirectUri
    ? redirect(withParameters(redirectUri, { state: optionalParameter(query, 'state') }))
    : redirect('/login', t("You've been logged out."));
}

export const appLogoutPage: Page = {
  path: PATH,
  view: (request) => respond(request, false),
  actions: { '/confirm': (request) => respond(request, true) },
};
