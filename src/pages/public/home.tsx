import { siteIsSetUp } from '../../core/flows/registration/setup.ts';
import { getPublicSettings } from '../../core/flows/settings/manage.ts';
import { type Page, redirect } from '../page.ts';
import { CardPage } from '../ui/card-page.tsx';
import { InviteCodeForm, LoginLink, NoInviteLink } from './join-options.tsx';

export const homePage: Page = {
  path: '/',
  async view({ ctx, t, caller, viewer }) {
    const [member, isSetUp, { open_registration: isOpen }] = await Promise.all([
      viewer(),
      siteIsSetUp(ctx),
      getPublicSettings(ctx, caller),
    ]);
    if (member) return redirect(member.home);
    if (!isSetUp) {
      return (
        <CardPage
          title={t('{site} is almost ready')}
          subtitle={t('This site has no admin yet. If you run it, open your setup link.')}
          icon="clock"
        >
          <a class="button" href="/setup">
            {t('Enter setup token')}
          </a>
        </CardPage>
      );
    }
    return (
      <CardPage
        title={isOpen ? t('Welcome to {site}') : t('{site} is invite-only')}
        subtitle={
          isOpen ? t('Use your invite, or register without one.') : t('To join, you need an invite from a member.')
        }
        icon={isOpen ? 'mail' : 'lock'}
        footer={<LoginLink />}
      >
        <InviteCodeForm />
        {isOpen && (
          <a class="button" href="/auth/register">
            {t('Register without an invite')}
          </a>
        )}
        {!isOpen && <NoInviteLink />}
      </CardPage>
    );
  },
};
