import type { Child } from 'hono/jsx';
import type { CreationOptions } from '../../core/features/credentials/relying-party.ts';
import { passkeysWork } from '../../core/features/credentials/relying-party.ts';
import { assetUrl } from '../assets.ts';
import type { SubmittedForm } from '../page.ts';
import { usePage } from '../page-context.ts';
import { useField } from './form.tsx';

interface PasskeyButtonProps {
  /** The options for making a passkey, if the page already has them. */
  options?: CreationOptions;
  /** The form is first sent to its own action, which checks it and returns the options. See `asksForOptions`. */
  optionsFromAction?: boolean;
  /** With neither of those, it uses a passkey. This is sent to the API for the options. */
  body?: Record<string, string | undefined>;
  /** The browser also offers passkeys in the form's username field. */
  autofill?: boolean;
  /** The form has no other way to go on, so a browser without passkeys gets a warning, and not only a note. */
  isOnlyWay?: boolean;
  variant?: string;
  children: Child;
}

/** Whether a button with `optionsFromAction` sent this form. The action must then return the options as JSON. */
export const asksForOptions = (form: SubmittedForm): boolean => form.isChecked('_passkey_options');

/**
 * The passkey that was made for a form that was then refused for one of its other fields, such as a username that
 * someone took in between. It is sent again, as a new one would leave it on the device with no account.
 */
function useUnspentPasskey(): string | undefined {
  const { failedForm } = usePage();
  const { submittedValue, errors } = useField('credential');
  return failedForm?.validation_errors && !errors ? submittedValue : undefined;
}

/** What the script says when a request fails. */
function useFailureMessages(): Record<string, string> {
  const { ctx, t } = usePage();
  const inApp = t('If this page is open inside another app, open it in Safari, Chrome or Firefox.');
  return {
    unused: `${t('No passkey was used. Try again, with a device that has a PIN or biometrics.')} ${inApp}`,
    unsupported: `${t("This browser can't use passkeys.")} ${inApp}`,
    insecure: t('Passkeys work only on an https page, and this one is not.'),
    wrongHost: t('Passkeys work only at {url}.', { url: ctx.settings.PUBLIC_URL }),
    duplicate: t('This device already has a passkey for your account.'),
    unsuitable: t("This device can't hold a passkey. Set up its screen lock or PIN, or use another device."),
    unreachable: t("The site didn't answer. Check your connection, and try again."),
    expired: t('This page has been open for too long. Go back, and start again.'),
    other: t('Your browser or password manager reported an error. Try again, or use another one.'),
  };
}

/** A button that submits its form with a `credential` field. It needs JavaScript, and is hidden without. */
export function PasskeyButton(props: PasskeyButtonProps) {
  const { options, optionsFromAction, body, autofill, isOnlyWay, variant, children } = props;
  const { ctx, t } = usePage();
  if (!passkeysWork(ctx.settings)) return null;
  const [unspent, messages] = [useUnspentPasskey(), useFailureMessages()];
  const needsScript = t('Passkeys need JavaScript and an up-to-date browser.');
  return (
    <>
      <button
        type="button"
        class={variant}
        hidden
        data-passkey
        data-options={options && JSON.stringify(options)}
        data-options-from-action={optionsFromAction}
        data-unspent={optionsFromAction && unspent}
        data-body={body && JSON.stringify(body)}
        data-autofill={autofill}
        data-messages={JSON.stringify(messages)}
      >
        {children}
      </button>
      <p class="error" role="alert" hidden data-passkey-error />
      <p class={isOnlyWay ? 'alert warn' : 'muted small'} hidden={!isOnlyWay} data-passkey-unsupported>
        {isOnlyWay && needsScript}
      </p>
      {!isOnlyWay && <noscript class="muted small">{needsScript}</noscript>}
      <script type="module" src={assetUrl(ctx.settings, 'passkeys.js')} />
    </>
  );
}
