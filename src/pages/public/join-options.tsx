import { withNext } from '../../http/next-url.ts';
import { usePage } from '../page-context.ts';
import { Field, NO_AUTOCORRECT } from '../ui/fields.tsx';
import { SubmitButton } from '../ui/form.tsx';

export function InviteCodeForm() {
  const { t } = usePage();
  return (
    <form action="/invite">
      <Field name="code" label={t('Invite code or link')} autocomplete="off" {...NO_AUTOCORRECT} />
      <SubmitButton>{t('Continue')}</SubmitButton>
    </form>
  );
}

/** Where someone with no invite can ask for one: the waitlist, if the site has it. */
export function NoInviteLink() {
  const { ctx, t } = usePage();
  return ctx.settings.WAITLIST ? (
    <a class="button" href="/waitlist">
      {t('Request an invite')}
    </a>
  ) : null;
}

export function LoginLink({ next }: { next?: string }) {
  const { t } = usePage();
  return (
    <>
      {t('Already a member?')} <a href={withNext('/login', next)}>{t('Log in')}</a>
    </>
  );
}
