import { finishSecondFactor, getPendingLogin, secondFactorInput } from '../../core/features/sessions/second-factor.ts';
import { withNext } from '../../http/next-url.ts';
import { isRefusal } from '../../refusal.ts';
import type { Page } from '../page.ts';
import { redirect } from '../page.ts';
import { CardPage } from '../ui/card-page.tsx';
import { FactorFields } from '../ui/factor-fields.tsx';
import { Form } from '../ui/form.tsx';
import { continueLogin, pendingLoginCookie } from './finish-login.tsx';

export const secondFactorPage: Page = {
  path: '/login/two-factor',
  async view(request) {
    const { ctx, t, caller, query } = request;
    const challenge = pendingLoginCookie(request).get() ?? '';
    const factors = await getPendingLogin(ctx, caller, challenge).catch((error) =>
      isRefusal(error, 'INVALID_CREDENTIALS') ? undefined : Promise.reject(error),
    );
    if (!factors) {
      const isLoggedIn = !!(await request.viewer());
      return redirect(
        withNext('/login', query.next),
        isLoggedIn ? undefined : t('This login has expired. Log in again.'),
      );
    }
    return (
      <CardPage
        title={t('Two-factor authentication')}
        subtitle={t('One more step to log in.')}
        icon="lock"
        footer={t('Locked out? Ask an admin for help.')}
      >
        <Form action={withNext('/login/two-factor', query.next)}>
          <FactorFields {...factors} challenge={challenge} />
        </Form>
      </CardPage>
    );
  },
  actions: {
    ''(request, form) {
      const input = form.parse(secondFactorInput, {
        ...form.credential(),
        challenge: pendingLoginCookie(request).get(),
      });
      return continueLogin(request, finishSecondFactor(request.ctx, request.caller, input), request.query.next);
    },
  },
};
