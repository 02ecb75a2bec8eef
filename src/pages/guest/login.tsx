import { logIn, loginInput } from '../../core/sessions/login.ts';
import { logOut } from '../../core/sessions/manage.ts';
import { forgetSession, keepGateOpen, keepSession } from '../../http/caller.ts';
import { isRefusal } from '../../refusal.ts';
import { type Page, redirect, safeTarget } from '../page.ts';
import { Field, VERBATIM } from '../ui/fields.tsx';
import { Action, Form, Submit } from '../ui/form.tsx';
import { Panel } from '../ui/panel.tsx';

export const loginPage: Page = {
  path: '/login',
  async view(visit) {
    const { t, query, c } = visit;
    const next = safeTarget(visit, query.next);
    if (c.req.method !== 'POST' && (await visit.viewer())) {
      // A proxy sends people here who are logged in, if their session is older than GATE_DOMAIN.
      keepGateOpen(c);
      return redirect(next ?? '/invites');
    }
    return (
      <Panel title={t('Log in to {site}')} lead={t('Welcome back.')} footer={<a href="/">{t('I have an invite')}</a>}>
        <Form action={next ? `/login?next=${encodeURIComponent(next)}` : '/login'}>
          <Field name="name" label={t('Username or email address')} autocomplete="username" {...VERBATIM} />
          <Field name="password" type="password" label={t('Password')} autocomplete="current-password" />
          <Submit>{t('Log in')}</Submit>
        </Form>
        <p class="center small">
          <a href="/auth/forgot">{t('Forgot your password?')}</a>
        </p>
      </Panel>
    );
  },
  actions: {
    async ''(visit, form) {
      try {
        const { token, redirect_to } = await logIn(visit.ctx, visit.caller, form.parse(loginInput));
        keepSession(visit.c, token);
        return redirect(safeTarget(visit, visit.query.next ?? form.values.next) ?? redirect_to);
      } catch (error) {
        if (!isRefusal(error, 'ACCOUNT_PENDING')) throw error;
        const { t, c } = visit;
        c.status(error.status);
        return (
          <Panel title={t("You can't log in yet")} lead={error.explain(t).message} icon="clock">
            <a class="button primary" href={String(error.options.details?.status_url)}>
              {t('View your application')}
            </a>
          </Panel>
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
      <Panel title={t('Log out of {site}?')}>
        <Action action="/logout" look="primary">
          {t('Log out')}
        </Action>
      </Panel>
    );
  },
  actions: {
    async ''({ ctx, t, caller, c }) {
      await logOut(ctx, caller);
      forgetSession(c);
      return redirect('/login', t("You've been logged out."));
    },
  },
};
