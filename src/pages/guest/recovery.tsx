import { confirmAddress, tokenInput } from '../../core/accounts/confirm.ts';
import { checkResetToken, forgotInput, forgotPassword, resetInput, resetPassword } from '../../core/accounts/reset.ts';
import { isRefusal } from '../../refusal.ts';
import { type Page, redirect, type Visit } from '../page.ts';
import { Challenge, EmailField, NewPasswordField } from '../ui/fields.tsx';
import { Action, Form, Submit } from '../ui/form.tsx';
import { Panel } from '../ui/panel.tsx';

/** A page that a mailed link opens only shows a button, as mail scanners open links too. */
export const withToken = (path: string, { query }: Visit): string =>
  `${path}?token=${encodeURIComponent(query.token ?? '')}`;

export const forgotPage: Page = {
  path: '/auth/forgot',
  async view({ ctx, t, query }) {
    const footer = <a href="/login">{t('Back to logging in')}</a>;
    const title = t('Forgot your password?');
    if (!ctx.sendsMail)
      return (
        <Panel
          title={title}
          lead={t('This site sends no mail. Ask an admin for a link that sets a new one.')}
          icon="lock"
          footer={footer}
        />
      );
    if (query.sent)
      return (
        <Panel
          title={t('Check your mail')}
          lead={t('If that address has an account, a link is on its way. It works for an hour.')}
          icon="mail"
          footer={footer}
        />
      );
    return (
      <Panel title={title} lead={t('We will mail you a link to choose a new one.')} footer={footer}>
        <Form action="/auth/forgot">
          <EmailField />
          <Challenge />
          <Submit>{t('Send the link')}</Submit>
        </Form>
      </Panel>
    );
  },
  actions: {
    async ''({ ctx, actor }, form) {
      await forgotPassword(ctx, actor, form.parse(forgotInput));
      return redirect('/auth/forgot?sent=1');
    },
  },
};

export const resetPage: Page = {
  path: '/auth/reset',
  async view(visit) {
    const { ctx, t, query, c } = visit;
    try {
      await checkResetToken(ctx, query.token ?? '');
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
      <Panel title={t('Choose a new password')} lead={t('It logs you out everywhere.')} icon="lock">
        <Form action={withToken('/auth/reset', visit)}>
          <NewPasswordField label={t('New password')} />
          <Submit>{t('Set the password')}</Submit>
        </Form>
      </Panel>
    );
  },
  actions: {
    async ''({ ctx, t, query }, form) {
      await resetPassword(ctx, 'page', form.parse(resetInput, { token: query.token ?? form.values.token }));
      return redirect('/login', t('Your password is set. Log in with it.'));
    },
  },
};

export const confirmPage: Page = {
  path: '/auth/verify-email',
  async view(visit) {
    const { t, query } = visit;
    if (query.done)
      return (
        <Panel
          title={t('Your address is confirmed')}
          lead={t('Thanks. We will write again when there is a decision.')}
          icon="check"
          tone="good"
        />
      );
    return (
      <Panel title={t('Confirm your address')} lead={t('One click, and we know that it is yours.')} icon="mail">
        <Action action={withToken('/auth/verify-email', visit)} look="primary">
          {t('Confirm')}
        </Action>
      </Panel>
    );
  },
  actions: {
    async ''({ ctx, t, query, viewer }, form) {
      const { status } = await confirmAddress(
        ctx,
        'page',
        form.parse(tokenInput, { token: query.token ?? form.values.token }),
      );
      if (status === 'pending') return redirect('/auth/verify-email?done=1');
      return redirect((await viewer()) ? '/account' : '/login', t('Your address is confirmed.'));
    },
  },
};
