import { siteIsSetUp } from '../../core/accounts/setup.ts';
import { getPublicSettings } from '../../core/site-settings/manage.ts';
import { type Page, redirect } from '../page.ts';
import { useScene } from '../scene.ts';
import { Field, VERBATIM } from '../ui/fields.tsx';
import { Submit } from '../ui/form.tsx';
import { Panel } from '../ui/panel.tsx';

export function CodeForm() {
  const { t } = useScene();
  return (
    <form action="/invite">
      <Field name="code" label={t('Invite code or link')} autocomplete="off" {...VERBATIM} />
      <Submit>{t('Continue')}</Submit>
    </form>
  );
}

/** What someone with no invite can do. */
export function NoInviteHint() {
  const { ctx, t } = useScene();
  return ctx.settings.WAITLIST ? (
    <a class="button" href="/waitlist">
      {t('Request an invite')}
    </a>
  ) : null;
}

export function LoginHint({ next }: { next?: string }) {
  const { t } = useScene();
  return (
    <>
      {t('Already a member?')} <a href={next ? `/login?next=${encodeURIComponent(next)}` : '/login'}>{t('Log in')}</a>
    </>
  );
}

export const homePage: Page = {
  path: '/',
  async view({ ctx, t, caller, viewer }) {
    const [member, ready, { open_registration: isOpen }] = await Promise.all([
      viewer(),
      siteIsSetUp(ctx),
      getPublicSettings(ctx, caller),
    ]);
    if (member) return redirect('/invites');
    if (!ready) {
      return (
        <Panel
          title={t('{site} is almost ready')}
          lead={t('This site has no admin yet. If you run it, open your setup link.')}
          icon="clock"
        >
          <a class="button" href="/setup">
            {t('Enter setup token')}
          </a>
        </Panel>
      );
    }
    return (
      <Panel
        title={isOpen ? t('Welcome to {site}') : t('{site} is invite-only')}
        lead={isOpen ? t('Use your invite, or register without one.') : t('To join, you need an invite from a member.')}
        icon={isOpen ? 'mail' : 'lock'}
        footer={<LoginHint />}
      >
        <CodeForm />
        {isOpen && (
          <a class="button" href="/auth/register">
            {t('Register without an invite')}
          </a>
        )}
        {!isOpen && <NoInviteHint />}
      </Panel>
    );
  },
};
