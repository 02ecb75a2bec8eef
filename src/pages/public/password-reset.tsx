import { checkResetToken, resetInput, resetPassword } from '../../core/flows/recovery/reset.ts';
import { forgotInput, forgotPassword } from '../../core/flows/recovery/reset-links.ts';
import { isRefusal } from '../../refusal.ts';
import { type Page, redirect } from '../page.ts';
import { Captcha } from '../ui/captcha.tsx';
import { CardPage } from '../ui/card-page.tsx';
import { EmailField, Field, NewPasswordField } from '../ui/fields.tsx';
import { Form, SubmitButton } from '../ui/form.tsx';
import { withToken } from './confirm-email-prompt.tsx';

export const forgotPasswordPage: Page = {
  path: '/auth/forgot',
  async view({ ctx, t, query }) {
    const footer = <a href="/login">{t('Back to login')}</a>;
    const title = t('Forgot your password?');
    if (!ctx.sendsMail)
      return (
        <CardPage
          title={title}
          subtitle={t("This site doesn't send email. Ask an admin for a password reset link.")}
          icon="lock"
          footer={footer}
        />
      );
    if (query.sent)
      return (
        <CardPage
          title={t('Check your email')}
          subtitle={t("If an account exists for that email, we've sent it a reset link. The link expires in 1 hour.")}
          icon="mail"
          footer={footer}
        />
      );
    return (
      <CardPage title={title} subtitle={t("We'll email you a link to reset your password.")} footer={footer}>
        <Form action="/auth/forgot">
          <EmailField />
          <Captcha />
          <SubmitButton>{t('Send reset link')}</SubmitButton>
        </Form>
      </CardPage>
    );
  },
  actions: {
    async ''({ ctx, caller }, form) {
      await forgotPassword(ctx, caller, form.parse(forgotInput));
      return redirect('/auth/forgot?sent=1');
    },
  },
};

export const resetPasswordPage: Page = {
  path: '/auth/reset',
  async view({ ctx, t, caller, query, c }) {
    let account: { name: string };
    try {
      account = await checkResetToken(ctx, caller, query.token ?? '');
    } catch (error) {
      if (!isRefusal(error, 'VALIDATION_FAILED')) throw error;
      c.status(error.status);
      return (
        <CardPage title={t('This link no longer works')} subtitle={error.explain(t).message} icon="clock" tone="plain">
          <a class="button primary" href="/auth/forgot">
            {t('Get a new link')}
          </a>
        </CardPage>
      );
    }
    return (
      <CardPage title={t('Choose a new password')} subtitle={t('This logs you out on all devices.')} icon="lock">
        <Form action={withToken('/auth/reset', query.token)}>
          <Field name="name" label={t('Username')} value={account.name} autocomplete="username" readonly />
          <NewPasswordField label={t('New password')} />
          <SubmitButton>{t('Set password')}</SubmitButton>
        </Form>
      </CardPage>
    );
  },
  actions: {
    async ''({ ctx, t, caller, query }, form) {
      await resetPassword(ctx, caller, form.parse(resetInput, { token: query.token ?? form.values.token }));
      return redirect('/login', t('Your password was set. You can now log in.'));
    },
  },
};
