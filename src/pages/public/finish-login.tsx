import { CHALLENGE_LIFETIME } from '../../core/features/credentials/challenges.ts';
import type { Login } from '../../core/features/sessions/finish-login.ts';
import { cookie } from '../../http/cookies.ts';
import { withNext } from '../../http/next-url.ts';
import { setSessionCookies } from '../../http/session-cookies.ts';
import { isRefusal } from '../../refusal.ts';
import type { PageRequest, PageResult } from '../page.ts';
import { RULES_PATH, redirect, safeRedirectUrl } from '../page.ts';
import { CardPage } from '../ui/card-page.tsx';

/** It holds the challenge of a login that waits for its second factor. It is no session, and opens nothing. */
export const pendingLoginCookie = ({ c }: PageRequest) => cookie(c, 'login');

/** Sends the visitor on from any step of logging in: to where they were going, or to what they must do first. */
export async function continueLogin(request: PageRequest, step: Promise<Login>, wanted?: string): Promise<PageResult> {
  const { t, c } = request;
  const next = safeRedirectUrl(request, wanted);
  try {
    const { token, redirect_to, setup_required, must_accept_rules } = await step;
    setSessionCookies(c, token);
    const onward = must_accept_rules ? withNext(RULES_PATH, next ?? redirect_to) : (next ?? redirect_to);
    return redirect(setup_required ? withNext('/account/two-factor', onward) : onward);
  } catch (error) {
    if (!isRefusal(error, 'SECOND_FACTOR_REQUIRED', 'ACCOUNT_PENDING')) throw error;
    const { challenge, status_url } = error.options.details ?? {};
    if (challenge) {
      pendingLoginCookie(request).set(String(challenge), CHALLENGE_LIFETIME);
      return redirect(withNext('/login/two-factor', next));
    }
    c.status(error.status);
    return (
      <CardPage title={t("You can't log in yet")} subtitle={error.explain(t).message} icon="clock">
        <a class="button primary" href={String(status_url)}>
          {t('View your application')}
        </a>
      </CardPage>
    );
  }
}
