import { confirmEmail, tokenInput } from '../../core/accounts/confirm.ts';
import { checkResetToken, resetInput, resetPassword } from '../../core/accounts/reset.ts';
import { forgotInput, forgotPassword } from '../../core/accounts/reset-links.ts';
import { isRefusal } from '../../refusal.ts';
import { type Page, redirect } from '../page.ts';
import { Challenge, EmailField, NewPasswordField } from '../ui/fields.tsx';
import { Form, Submit } from '../ui/form.tsx';
import { Panel } from '../ui/panel.tsx';
import { ConfirmLink, withToken } from './confirm-link.tsx';

export const forgotPage: Page = {
  path: '/auth/forgot',
  async view({ ctx, t, query }) {
    const footer = <a href="/login">{t('Back to login')}</a>;
    const title = t('Forgot your password?');
    if (!ctx.sendsMail)
      return (
        <Panel
          title={title}
          lead={t("This site doesn't send email. Ask an admin for a password reset link.")}
          icon="lock"
          footer={footer}
        />
      );
    if (query.sent)
      return (
        <Panel
          title={t('Check your email')}
          lead={t("If an account exists for that email, we've sent it a reset link. The link expires in 1 hour.")}
          icon="mail"
          footer={footer}
        />
      );
    return (
      <Panel title={title} lead={t("We'll email you a link to reset your password.")} footer={footer}>
        <Form action="/auth/forgot">
          <EmailField />
          <Challenge />
          <Submit>{t('Send reset link')}</Submit>
        </Form>
      </Panel>
    );
  },
  actions: {
    async ''({ ctx, caller }, form) {
      await forgotPassword(ctx, caller, form.parse(forgotInput));
      return redirect('/auth/forgot?sent=1');
    },
  },
};

export const resetPage: Page = {
  path: '/auth/reset',
  async view({ ctx, t, caller, query, c }) {
    try {
      await checkResetToken(ctx, caller, query.token ?? '');
    } catch (error) {
      if (!isRefusal(error, 'VALIDATION_FAILED')) throw error;
      c.status(error.status);
      return (
        <Panel title={t('This link no longer works')} lead={error.explain(t).message} icon="clock" tone="plain">
          <a class="button primary" href="/auth/forgot">
            {t('Get a new link')}
          </a>
        </Panel>
      );
    }
    return (
      <Panel title={t('Choose a new password')} lead={t('This logs you out on all devices.')} icon="lock">
        <Form action={withToken('/auth/reset', query.token)}>
          <NewPasswordField label={t('New password')} />
          <Submit>{t('Set password')}</Submit>
        </Form>
      </Panel>
    );
  },
  actions: {
    async ''({ ctx, t, caller, query }, form) {
      await resetPassword(ctx, caller, form.parse(resetInput, { token: query.token ?? form.values.token }));
      return redirect('/login', t('Your password was set. You can now log in.'));
    },
  },
};

export const confirmPage: Page = {
  path: '/auth/verify-email',
  async view({ t, query }) {
    if (query.done)
      return (
        <Panel
          title={t('Your email is confirmed')}
          lead={t("Thanks. We'll email you when your application has been reviewed.")}
          icon="check"
          tone="good"
        />
      );
    return <ConfirmLink lead={t('Select Confirm to finish confirming your email.')} />;
  },
  actions: {
    async ''({ ctx, t, caller, query, viewer }, form) {
      const { status } = await confirmEmail(
        ctx,
        caller,
        form.parse(tokenInput, { token: query.token ?? form.values.token }),
      );
      if (status === 'pending') return redirect('/auth/verify-email?done=1');
      return redirect((await viewer()) ? '/account' : '/login', t('Your email is confirmed.'));
    },
  },
};
