import { getSecurity } from '../../core/features/credentials/manage.ts';
import { resendConfirmation } from '../../core/flows/email-confirmation/confirm.ts';
import { getMe } from '../../core/flows/members/get.ts';
import { withNext } from '../../http/next-url.ts';
import type { Page } from '../page.ts';
import { redirect } from '../page.ts';
import { CardPage } from '../ui/card-page.tsx';
import { ActionButton } from '../ui/form.tsx';
import { AddFactorButtons, addFactorActions, afterEnrolling } from './add-factor.tsx';

const path = '/account/two-factor';

/** Every other page sends a member here until they have the second factor that REQUIRE_TWO_FACTOR asks for. */
export const requiredFactorPage: Page = {
  path,
  async view(request) {
    const { ctx, t, caller, query } = request;
    const [user, { setup_required }] = await Promise.all([getMe(ctx, caller), getSecurity(ctx, caller)]);
    if (!setup_required) return redirect(afterEnrolling(request));
    const mustConfirm = ctx.sendsMail && !!user.email && !user.email_verified;
    return (
      <CardPage
        title={t('Set up two-factor authentication')}
        subtitle={t('{site} requires a passkey or an authenticator app before you continue.')}
        icon="lock"
        footer={
          mustConfirm &&
          t('If {email} is wrong, ask an admin to correct it.', { email: user.pending_email ?? user.email })
        }
      >
        <AddFactorButtons user={user} path={path} hasTotp={false} />
        {mustConfirm && (
          <ActionButton action={withNext(`${path}/confirmation`, query.next)} variant="primary">
            {t('Send a confirmation link')}
          </ActionButton>
        )}
      </CardPage>
    );
  },
  actions: {
    ...addFactorActions(path),
    async '/confirmation'({ ctx, t, caller, query }) {
      await resendConfirmation(ctx, caller);
      return redirect(withNext(path, query.next), t('The email is on its way. Use its link, then reload this page.'));
    },
  },
};
