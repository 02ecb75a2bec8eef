// The authorization endpoint, and the pages that it shows when the member must do something first.

import type { Child } from 'hono/jsx';
import { findAppName } from '../core/features/apps/member-apps.ts';
import type { AuthorizationRequest, Step } from '../core/features/oidc/authorize.ts';
import { authorize, StepNeeded } from '../core/features/oidc/authorize.ts';
import type { OAuthErrorCode } from '../core/features/oidc/errors.ts';
import { OAuthError } from '../core/features/oidc/errors.ts';
import { resendConfirmation } from '../core/flows/email-confirmation/confirm.ts';
import { cookie } from '../http/cookies.ts';
import { withNext } from '../http/next-url.ts';
import type { Page, PageRequest, PageResult } from '../pages/page.ts';
import { RULES_PATH, redirect } from '../pages/page.ts';
import { HOUR } from '../settings/duration.ts';
import { LOGIN_SINCE, parseAuthorizationRequest, promptsIn } from './authorization-request.ts';
import { withParameters } from './parameters.ts';
import { ConfirmEmailFirst, Consent, NoAccess } from './steps.tsx';

const PATH = '/oauth/authorize';

/** What the app is told when it asked for no pages, with prompt=none. */
const SILENT_ERRORS: Record<Step, OAuthErrorCode> = {
  'log in': 'login_required',
  'log in again': 'login_required',
  'switch account': 'login_required',
  'add factor': 'interaction_required',
  'accept rules': 'interaction_required',
  'confirm email': 'interaction_required',
  'join group': 'access_denied',
  consent: 'consent_required',
};

const queryOf = ({ c }: PageRequest): URLSearchParams => new URL(c.req.url).searchParams;

/** Call this only once `authorize` has found the redirect URI to be the app's. */
const backToApp = (request: PageRequest, { redirectUri }: AuthorizationRequest, result: Record<string, string>) =>
  redirect(
    withParameters(redirectUri, { ...result, state: request.query.state, iss: request.ctx.settings.PUBLIC_URL }),
  );

/** The login page, and from there back to this request. `again` shows its form even to someone who is logged in. */
function toLogin(request: PageRequest, step: Step, { loginSince }: AuthorizationRequest): PageResult {
  const query = queryOf(request);
  const needsFreshLogin = loginSince !== undefined || query.has('id_token_hint');
  for (const name of ['prompt', 'max_age']) query.delete(name);
  if (needsFreshLogin) query.set(LOGIN_SINCE, String(request.ctx.now()));
  return redirect(`${withNext('/login', `${PATH}?${query}`)}${step === 'log in' ? '' : '&again=1'}`);
}

async function showStep(request: PageRequest, step: Step, parsed: AuthorizationRequest): Promise<PageResult> {
  const query = queryOf(request);
  // They logged in again, but still not as the member that the app expects.
  const isStillSomeoneElse = step === 'switch account' && query.has(LOGIN_SINCE);
  if (promptsIn(query).includes('none') || isStillSomeoneElse)
    return backToApp(request, parsed, { error: SILENT_ERRORS[step] });
  if (SILENT_ERRORS[step] === 'login_required') return toLogin(request, step, parsed);
  if (step === 'add factor') return redirect(withNext('/account/two-factor', `${PATH}?${query}`));

  if (step === 'accept rules') return redirect(withNext(RULES_PATH, `${PATH}?${query}`));
  const [app = ''] = await Promise.all([findAppName(request.ctx, request.caller, parsed.clientId), request.viewer()]);
  const pages: Partial<Record<Step, Child>> = {
    'join group': <NoAccess app={app} />,
    'confirm email': <ConfirmEmailFirst app={app} query={query} />,
    consent: <Consent app={app} scope={parsed.scope} query={query} />,
  };
  if (step === 'join group') request.c.status(403);
  return pages[step];
}

/** `answer` is the member's, from the consent page. */
async function respond(request: PageRequest, answer?: 'allow' | 'deny'): Promise<PageResult> {
  const { ctx, caller } = request;
  const parsed = await parseAuthorizationRequest(ctx, queryOf(request));
  const problem =
    parsed.problem ?? (answer === 'deny' ? new OAuthError('access_denied', 'The member declined.') : undefined);
  try {
    const code = await authorize(ctx, caller, { ...parsed, problem, hasConsented: answer === 'allow' });
    return backToApp(request, parsed, { code });
  } catch (error) {
    if (error instanceof StepNeeded) return showStep(request, error.step, parsed);
    if (!(error instanceof OAuthError)) throw error;
    return backToApp(request, parsed, { error: error.error, error_description: error.message });
  }
}

export const authorizePage: Page = {
  path: PATH,
  usuallyRedirects: true,
  view: (request) => respond(request),
  actions: {
    '/allow': (request) => respond(request, 'allow'),
    '/deny': (request) => respond(request, 'deny'),
    async '/confirmation'(request) {
      const url = `${PATH}?${queryOf(request)}`;
      await resendConfirmation(request.ctx, request.caller);
      cookie(request.c, 'after_confirming').set(url, HOUR);
      return redirect(url, request.t('The email is on its way.'));
    },
  },
};
