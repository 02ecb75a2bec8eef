import { logIn, loginInput } from '../../core/sessions/login.ts';
import { logOut } from '../../core/sessions/manage.ts';
import { clearSessionCookies, setGateCookie, setSessionCookies } from '../../http/session-cookies.ts';
import { isRefusal } from '../../refusal.ts';
import { type Page, redirect, safeRedirectUrl } from '../page.ts';
import { CardPage } from '../ui/card-page.tsx';
import { Field, NO_AUTOCORRECT } from '../ui/fields.tsx';
import { ActionButton, Form, SubmitButton } from '../ui/form.tsx';

export const loginPage: Page = {
  path: '/login',
  async view(request) {
    const { t, query, c } = request;
    const next = safeRedirectUrl(request, query.next);
    if (c.req.method !== 'POST' && (await request.viewer())) {
      // A reverse proxy sends logged-in users here if they lack the gate cookie, because they logged in before
      // GATE_DOMAIN was set.
      setGateCookie(c);
      return redirect(next ?? '/invites');
    }
    return (
      <CardPage
        title={t('Log in to {site}')}
        subtitle={t('Welcome back.')}
        footer={<a href="/">{t('I have an invite')}</a>}
      >
        <Form action={next ? `/login?next=${encodeURIComponent(next)}` : '/login'}>
          <Field name="name" label={t('Username or email address')} autocomplete="username" {...NO_AUTOCORRECT} />
          <Field name="password" type="password" label={t('Password')} autocomplete="current-password" />
          <SubmitButton>{t('Log in')}</SubmitButton>
        </Form>
        <p class="center small">
          <a href="/auth/forgot">{t('Forgot your password?')}</a>
        </p>
      </CardPage>
    );
  },
  actions: {
    async ''(request, form) {
      try {
        const { token, redirect_to } = await logIn(request.ctx, request.caller, form.parse(loginInput));
        setSessionCookies(request.c, token);
        return redirect(safeRedirectUrl(request, request.query.next ?? form.values.next) ?? redirect_to);
      } catch (error) {
        if (!isRefusal(error, 'ACCOUNT_PENDING')) throw error;
        const { t, c } = request;
        c.status(error.status);
        return (
          <CardPage title={t("You can't log in yet")} subtitle={error.explain(t).message} icon="clock">
            <a class="button primary" href={String(error.options.details?.status_url)}>
              {t('View your application')}
            </a>
          </CardPage>
        );
      }
    },
  },
};

export const logoutPage: Page = {
  path: '/logout',
  async view({ t, viewer }) {
    if (!(await viewer())) return redirect('/');
    return (
      <CardPage title={t('Log out of {site}?')}>
        <ActionButton action="/logout" variant="primary">
          {t('Log out')}
        </ActionButton>
      </CardPage>
    );
  },
  actions: {
    async ''({ ctx, t, caller, c }) {
      await logOut(ctx, caller);
      clearSessionCookies(c);
      return redirect('/login', t("You've been logged out."));
    },
  },
};
