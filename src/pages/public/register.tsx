import { applicationForm, needsReview } from '../../core/features/applications/form.ts';
import { REGISTER_KILOBYTES } from '../../core/flows/registration/input.ts';
import { getPublicSettings } from '../../core/flows/settings/manage.ts';
import { extractCode } from '../../core/model/invites/codes.ts';
import { type Page, type PageRequest, type Redirect, redirect } from '../page.ts';
import { Captcha } from '../ui/captcha.tsx';
import { CardPage } from '../ui/card-page.tsx';
import { LoginLink } from './join-options.tsx';
import { RegistrationForm, submitRegistration } from './registration-form.tsx';

function redirectToInvite({ ctx, query }: PageRequest): Redirect | undefined {
  const code = extractCode(ctx, query.code ?? '');
  return code ? redirect(`/invite/${encodeURIComponent(code)}`) : undefined;
}

export const inviteCodeRedirectPage: Page = {
  path: '/invite',
  view: async (request) => redirectToInvite(request) ?? redirect('/'),
};

export const registerPage: Page = {
  path: '/auth/register',
  maxKilobytes: REGISTER_KILOBYTES,
  async view(request) {
    const { ctx, t, caller, query } = request;
    if (query.code || !(await getPublicSettings(ctx, caller)).open_registration)
      return redirectToInvite(request) ?? redirect('/');
    return (
      <CardPage
        title={t('Join {site}')}
        subtitle={t("Registration is open, so you don't need an invite.")}
        footer={<LoginLink />}
      >
        <RegistrationForm action="/auth/register" form={applicationForm(ctx)} requiresApproval={needsReview(ctx)}>
          <Captcha />
        </RegistrationForm>
      </CardPage>
    );
  },
  actions: { '': (request, form) => submitRegistration(request, form) },
};
