import { findAppName } from '../../core/features/apps/member-apps.ts';
import { logIn, loginInput } from '../../core/features/sessions/login.ts';
import { logOut } from '../../core/features/sessions/manage.ts';
import { logInWithPasskey, passkeyLoginInput } from '../../core/features/sessions/passkey-login.ts';
import { GATE_PROBLEM_PATH, withNext } from '../../http/next-url.ts';
import { clearSessionCookies, setGateCookie } from '../../http/session-cookies.ts';
import { type Page, redirect, safeRedirectUrl } from '../page.ts';
import { CardPage } from '../ui/card-page.tsx';
import { Field, NO_AUTOCORRECT } from '../ui/fields.tsx';
import { ActionButton, Form, SubmitButton } from '../ui/form.tsx';
import { PasskeyButton } from '../ui/passkey-button.tsx';
import { continueLogin } from './finish-login.tsx';
import { recordReturn } from './gate-problem.tsx';

export const loginPage: Page = {
  path: '/login',
  async view(request) {
    const { ctx, t, caller, query, c } = request;
    const next = safeRedirectUrl(request, query.next);
    const clientId =
      next?.startsWith('/oauth/authorize?') && new URLSearchParams(next.slice(next.indexOf('?'))).get('client_id');
    const [viewer, app] = await Promise.all([
      request.viewer(),
      clientId && findAppName(ctx, caller, clientId.replaceAll('\0', '')),
    ]);
    // With `again`, an app has asked for a fresh login.
    if (c.req.method !== 'POST' && viewer && !query.again) {
      // A reverse proxy sends logged-in users here if they lack the gate cookie, because they logged in before
      // GATE_DOMAIN was set.
      setGateCookie(c);
      if (next && !next.startsWith('/') && recordReturn(request, next).isLoop)
        return redirect(withNext(GATE_PROBLEM_PATH, next));
      return redirect(next ?? viewer.home);
    }
    return (
      <CardPage
        title={t('Log in to {site}')}
        subtitle={app ? t('To continue to {app}.', { app }) : t('Welcome back.')}
        footer={<a href="/">{t('I have an invite')}</a>}
      >
        <Form action={withNext('/login', next)}>
          <Field
            name="name"
            label={t('Username or email address')}
            autocomplete="username webauthn"
            {...NO_AUTOCORRECT}
          />
          <Field name="password" type="password" label={t('Password')} autocomplete="current-password" />
          <SubmitButton>{t('Log in')}</SubmitButton>
          <PasskeyButton autofill>{t('Log in with a passkey')}</PasskeyButton>
          {ctx.settings.DISCORD_LOGIN && (
            <a class="button" href={withNext('/login/discord', next)}>
              {t('Log in with Discord')}
            </a>
          )}
        </Form>
        <p class="center small">
          <a href="/auth/forgot">{t('Forgot your password?')}</a>
        </p>
      </CardPage>
    );
  },
  actions: {
    ''(request, form) {
      const { ctx, caller, query } = request;
      const login = form.values.credential
        ? logInWithPasskey(ctx, caller, form.parse(passkeyLoginInput, form.credential()))
        : logIn(ctx, caller, form.parse(loginInput));
      return continueLogin(request, login, query.next ?? form.values.next);
    },
  },
};

export const logoutPage: Page = {
  path: '/logout',
  async view(request) {
    const { t, viewer, query } = request;
    const next = safeRedirectUrl(request, query.next);
    if (!(await viewer())) return redirect(next ?? '/');
    return (
      <CardPage title={t('Log out of {site}?')}>
        <ActionButton action={withNext('/logout', next)} variant="primary">
          {t('Log out')}
        </ActionButton>
      </CardPage>
    );
  },
  actions: {
    async ''(request) {
      const { ctx, t, caller, c, query } = request;
      await logOut(ctx, caller);
      clearSessionCookies(c);
      const next = safeRedirectUrl(request, query.next);
      return next ? redirect(next) : redirect('/login', t("You've been logged out."));
    },
  },
};
