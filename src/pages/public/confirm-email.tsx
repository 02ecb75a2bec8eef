import { confirmEmail, tokenInput } from '../../core/accounts/confirm.ts';
import { type Page, redirect } from '../page.ts';
import { CardPage } from '../ui/card-page.tsx';
import { ConfirmEmailPrompt } from './confirm-email-prompt.tsx';

export const confirmEmailPage: Page = {
  path: '/auth/verify-email',
  async view({ t, query }) {
    if (query.done)
      return (
        <CardPage
          title={t('Your email is confirmed')}
          subtitle={t("Thanks. We'll email you when your application has been reviewed.")}
          icon="check"
          tone="good"
        />
      );
    return <ConfirmEmailPrompt subtitle={t('Confirm that this email is yours.')} />;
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
