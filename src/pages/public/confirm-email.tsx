import { INVALID_LINK, tokenInput } from '../../core/features/accounts/tokens.ts';
import { confirmEmail, previewConfirmation } from '../../core/flows/email-confirmation/confirm.ts';
import { cookie } from '../../http/cookies.ts';
import { type Page, redirect, safeRedirectUrl } from '../page.ts';
import { usePage } from '../page-context.ts';
import { CardPage } from '../ui/card-page.tsx';
import { ConfirmEmailPrompt } from './confirm-email-prompt.tsx';

function AlreadyConfirmed() {
  const { t, viewer } = usePage();
  return (
    <CardPage title={t('Your email is already confirmed')} icon="check" tone="good">
      <a class="button primary" href={viewer ? '/account' : '/login'}>
        {viewer ? t('Your account') : t('Log in')}
      </a>
    </CardPage>
  );
}

export const confirmEmailPage: Page = {
  path: '/auth/verify-email',
  async view({ ctx, t, caller, query }) {
    if (query.done)
      return (
        <CardPage
          title={t('Your email is confirmed')}
          subtitle={t("Thanks. We'll email you when your application has been reviewed.")}
          icon="check"
          tone="good"
        />
      );
    const { used, email, changesEmail } = await previewConfirmation(ctx, caller, query.token ?? '');
    if (used) return <AlreadyConfirmed />;
    if (!email)
      return <CardPage title={t('This link no longer works')} subtitle={t(INVALID_LINK)} icon="clock" tone="plain" />;
    return (
      <ConfirmEmailPrompt
        subtitle={
          changesEmail
            ? t('Confirm only if you asked to move your account to this email.')
            : t('Confirm that this email is yours.')
        }
      >
        <p class="center">
          <strong>{email}</strong>
        </p>
      </ConfirmEmailPrompt>
    );
  },
  actions: {
    async ''(request, form) {
      const { ctx, t, caller, query, viewer, c } = request;
      const user = await confirmEmail(ctx, caller, form.parse(tokenInput, { token: query.token ?? form.values.token }));
      if (user === 'already confirmed') return <AlreadyConfirmed />;
      if (user.status === 'pending') return redirect('/auth/verify-email?done=1');
      // An app was waiting for this.
      const next = safeRedirectUrl(request, cookie(c, 'after_confirming').get());
      if (next) {
        cookie(c, 'after_confirming').clear();
        return redirect(next);
      }
      return redirect((await viewer()) ? '/account' : '/login', t('Your email is confirmed.'));
    },
  },
};
