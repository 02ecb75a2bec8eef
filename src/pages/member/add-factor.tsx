// Adding a passkey or an authenticator app, from the account page or from the page that asks for a first factor.

import { currentPasswordInput } from '../../core/features/accounts/sensitive-change.ts';
import { getSecurity } from '../../core/features/credentials/manage.ts';
import { addPasskey, addPasskeyInput, startPasskey } from '../../core/features/credentials/passkeys.ts';
import { NEEDS_HOST_NAME, passkeysWork } from '../../core/features/credentials/relying-party.ts';
import { confirmTotp, confirmTotpInput, getTotpSetup, startTotp } from '../../core/features/credentials/totp.ts';
import type { User } from '../../core/model/users/shapes.ts';
import { withNext } from '../../http/next-url.ts';
import { isRefusal } from '../../refusal.ts';
import type { Page, PageRequest } from '../page.ts';
import { redirect, safeRedirectUrl } from '../page.ts';
import { usePage } from '../page-context.ts';
import { CardPage } from '../ui/card-page.tsx';
import { CopyButton } from '../ui/copy-field.tsx';
import { CurrentPasswordField, Field } from '../ui/fields.tsx';
import { ActionButton, Form, SubmitButton } from '../ui/form.tsx';
import { FormDialog } from '../ui/form-dialog.tsx';
import { PasskeyButton } from '../ui/passkey-button.tsx';
import { QrCode } from '../ui/qr.tsx';
import { RecoveryCodes } from '../ui/recovery-codes.tsx';

export const afterEnrolling = (request: PageRequest): string =>
  safeRedirectUrl(request, request.query.next) ?? '/account';

/** A member with a factor is asked for that if need be. Anyone else gives their password. */
export function SensitiveActionButton({
  user,
  action,
  label,
  note,
}: {
  user: User;
  action: string;
  label: string;
  note?: string;
}) {
  const { t } = usePage();
  if (user.two_factor) return <ActionButton action={action}>{label}</ActionButton>;
  return (
    <FormDialog action={action} triggerLabel={label} title={label} submitLabel={t('Continue')}>
      {note && <p class="muted">{note}</p>}
      <CurrentPasswordField username={user.name} />
    </FormDialog>
  );
}

/** `path` is the page that has `addFactorActions`. */
export function AddFactorButtons({ user, path, hasTotp }: { user: User; path: string; hasTotp: boolean }) {
  const { ctx, t, url } = usePage();
  const next = url.searchParams.get('next') ?? undefined;
  const note = t("Once it's set up, you'll be logged out on your other devices.");
  if (ctx.sendsMail && !user.email_verified && !user.two_factor)
    return <p class="alert warn">{t('Confirm your email before you set up two-factor authentication.')}</p>;
  return (
    <>
      <div class={path === '/account' ? 'row' : 'stack'}>
        {passkeysWork(ctx.settings) && (
          <SensitiveActionButton
            user={user}
            action={withNext(`${path}/start-passkey`, next)}
            label={t('Add a passkey')}
            note={note}
          />
        )}
        <SensitiveActionButton
          user={user}
          action={withNext(`${path}/start-totp`, next)}
          label={hasTotp ? t('Replace authenticator app') : t('Set up an authenticator app')}
          note={note}
        />
      </div>
      {!passkeysWork(ctx.settings) && <p class="muted small">{t(NEEDS_HOST_NAME)}</p>}
    </>
  );
}

export const addFactorActions = (path: string): Page['actions'] => ({
  async '/start-totp'({ ctx, caller, query }, form) {
    await startTotp(ctx, caller, form.parse(currentPasswordInput));
    return redirect(withNext('/account/authenticator', query.next));
  },
  async '/start-passkey'({ ctx, t, caller, query }, form) {
    const options = await startPasskey(ctx, caller, form.parse(currentPasswordInput));
    return (
      <CardPage
        title={t('Add a passkey')}
        subtitle={t('Log in with your fingerprint, face, screen lock or security key.')}
        icon="lock"
        footer={<a href={withNext(path, query.next)}>{t('Go back')}</a>}
      >
        <Form action={withNext(`${path}/add-passkey`, query.next)}>
          <Field name="name" label={t('Passkey name')} value={ctx.device} maxlength={64} autocomplete="off" optional />
          <PasskeyButton options={options} variant="primary" isOnlyWay>
            {t('Create passkey')}
          </PasskeyButton>
        </Form>
      </CardPage>
    );
  },
  async '/add-passkey'(request, form) {
    const { recovery_codes } = await addPasskey(
      request.ctx,
      request.caller,
      // The passkey has been made by now, so a blank name must not be a reason to refuse it.
      form.parse(addPasskeyInput, { ...form.credential(), name: form.values.name?.trim() || undefined }),
    );
    return recovery_codes ? (
      <RecoveryCodes codes={recovery_codes} continueUrl={afterEnrolling(request)} />
    ) : (
      redirect(afterEnrolling(request), request.t('Passkey added.'))
    );
  },
});

export const authenticatorPage: Page = {
  path: '/account/authenticator',
  async view({ ctx, t, caller, query }) {
    const [setup, { totp }] = await Promise.all([
      getTotpSetup(ctx, caller).catch((error) => (isRefusal(error, 'NOT_FOUND') ? undefined : Promise.reject(error))),
      getSecurity(ctx, caller),
    ]);
    // The form was sent twice, or its answer was reloaded.
    if (!setup && totp)
      return redirect(
        '/account',
        t("You have an authenticator app. If you haven't saved its recovery codes, replace them below."),
      );
    if (!setup) return redirect(withNext('/account/two-factor', query.next), t('The setup has expired. Start again.'));
    const { secret, uri } = setup;
    return (
      <CardPage
        title={t('Set up an authenticator app')}
        subtitle={t('Scan this QR code with your authenticator app, or type the key into it.')}
        footer={<a href={withNext('/account/two-factor', query.next)}>{t('Go back')}</a>}
      >
        <QrCode text={uri} label={t('QR code for your authenticator app')} />
        <pre class="mono center">{secret.replace(/.{4}(?!$)/g, '$& ')}</pre>
        <div class="row justify-center">
          <CopyButton text={secret} />
          <a class="button" href={uri}>
            {t('Open in your app')}
          </a>
        </div>
        <Form action={withNext('/account/authenticator', query.next)}>
          <Field name="code" label={t('6-digit code from the app')} inputmode="numeric" autocomplete="one-time-code" />
          <SubmitButton>{t('Turn on')}</SubmitButton>
        </Form>
      </CardPage>
    );
  },
  actions: {
    async ''(request, form) {
      const codes = await confirmTotp(request.ctx, request.caller, form.parse(confirmTotpInput));
      return <RecoveryCodes codes={codes} continueUrl={afterEnrolling(request)} />;
    },
  },
};
