import type { Child } from 'hono/jsx';
import type { CreationOptions } from '../../core/features/credentials/relying-party.ts';
import { passkeysWork } from '../../core/features/credentials/relying-party.ts';
import { assetUrl } from '../assets.ts';
import { usePage } from '../page-context.ts';

interface PasskeyButtonProps {
  /** The WebAuthn options, if the page already has them. Otherwise they are fetched from `optionsPath` of the API. */
  options?: CreationOptions;
  optionsPath?: string;
  /** What is sent to `optionsPath`: fixed values, and the names of fields in the form. */
  body?: Record<string, string | undefined>;
  fields?: string[];
  /** The browser also offers passkeys in the form's username field. */
  autofill?: boolean;
  /** The form has no other way to go on, so a browser without passkeys is told so. */
  isOnlyWay?: boolean;
  variant?: string;
  children: Child;
}

/** A button that submits its form with a `credential` field. It needs JavaScript, and is hidden without. */
export function PasskeyButton(props: PasskeyButtonProps) {
  const {
    options,
    optionsPath = '/auth/passkey/options',
    body,
    fields,
    autofill,
    isOnlyWay,
    variant,
    children,
  } = props;
  const { ctx, t } = usePage();
  if (!passkeysWork(ctx.settings)) return null;
  return (
    <>
      <button
        type="button"
        class={variant}
        hidden
        data-passkey
        data-options={options && JSON.stringify(options)}
        data-options-url={options ? undefined : `/api/v3${optionsPath}`}
        data-body={body && JSON.stringify(body)}
        data-fields={fields?.join(' ')}
        data-autofill={autofill}
        data-failed={t('No passkey was used. Try again, with a device that has a PIN or biometrics.')}
        data-wrong-host={t('Passkeys work only at {url}.', { url: ctx.settings.PUBLIC_URL })}
        data-duplicate={t('This device already has a passkey for your account.')}
      >
        {children}
      </button>
      <p class="error" role="alert" hidden data-passkey-error />
      {isOnlyWay && (
        <p class="alert warn" data-passkey-unsupported>
          {t('Passkeys need JavaScript and an up-to-date browser.')}
        </p>
      )}
      <script type="module" src={assetUrl(ctx.settings, 'passkeys.js')} />
    </>
  );
}
