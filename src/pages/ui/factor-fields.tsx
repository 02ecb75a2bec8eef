import { usePage } from '../page-context.ts';
import { Field, NO_AUTOCORRECT } from './fields.tsx';
import { SubmitButton } from './form.tsx';
import { PasskeyButton } from './passkey-button.tsx';

/** The part of a form that asks for a second factor. `challenge` is that of a login that is waiting for one. */
export function FactorFields({ passkey, totp, challenge }: { passkey: boolean; totp: boolean; challenge?: string }) {
  const { t } = usePage();
  return (
    <>
      {passkey && (
        <PasskeyButton variant="primary" body={{ challenge }}>
          {t('Use a passkey')}
        </PasskeyButton>
      )}
      <Field
        name="code"
        label={totp ? t('Authentication code') : t('Recovery code')}
        hint={
          totp
            ? t('Enter the 6-digit code from your authenticator app, or a recovery code.')
            : t("If you can't use your passkey, enter one of your recovery codes.")
        }
        autocomplete="one-time-code"
        autofocus={!passkey}
        {...NO_AUTOCORRECT}
      />
      <SubmitButton variant={passkey ? '' : 'primary'}>{t('Verify')}</SubmitButton>
    </>
  );
}
