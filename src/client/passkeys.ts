// The browser's half of a passkey. Each function takes the options that Guestlist gave, and returns the `credential` to
// send back. It rejects with the browser's own error if the person cancels.
//
// It converts to and from JSON by itself, as the pages' script does. Safari has WebAuthn's own methods for that only
// since 18.4, and they throw on the credentials that password managers' extensions make.

import type { PasskeyCreationOptions, PasskeyRequestOptions, Routes } from './routes.ts';

const toBytes = (text: string): ArrayBuffer =>
  Uint8Array.from(atob(text.replace(/-/g, '+').replace(/_/g, '/')), (char) => char.charCodeAt(0)).buffer;

const withBytes = <Item extends { id: string }>(item: Item) => ({ ...item, id: toBytes(item.id) });

/** An extension may give a typed array, an array or text where a browser gives an ArrayBuffer. */
const toText = (value: ArrayBuffer | string): string =>
  (typeof value === 'string' ? value : btoa(String.fromCharCode(...new Uint8Array(value))))
    .replace(/\+/g, '-')
    .replace(/\//g, '_')
    .replace(/=/g, '');

/** Only the fields that Guestlist reads are touched, as an extension's other methods may throw. */
function toJson<Json>(credential: Credential | null, names: string[]): Json {
  if (!credential) throw new DOMException('No passkey was used.', 'NotAllowedError');
  const { rawId, response: given } = credential as PublicKeyCredential;
  const response: Record<string, unknown> = {};
  for (const name of ['clientDataJSON', ...names]) {
    const value = given[name as keyof AuthenticatorResponse];
    if (value) response[name] = toText(value);
  }
  try {
    response.transports = [...(given as AuthenticatorAttestationResponse).getTransports()];
  } catch {
    // Only a new passkey has them, and they are only a hint.
  }
  const id = toText(rawId ?? credential.id);
  return { id, rawId: id, type: 'public-key', response } as Json;
}

/** False in many apps' built-in browsers, and on a page that is not https. */
export const supportsPasskeys = (): boolean => !!(globalThis.PublicKeyCredential && navigator.credentials);

const unsupported = (): DOMException => new DOMException("This browser can't use passkeys.", 'NotSupportedError');

export async function createPasskey(
  options: PasskeyCreationOptions,
  { signal }: { signal?: AbortSignal } = {},
): Promise<Routes['addPasskey']['input']['credential']> {
  if (!supportsPasskeys()) throw unsupported();
  const publicKey = {
    ...options,
    challenge: toBytes(options.challenge),
    user: withBytes(options.user),
    excludeCredentials: options.excludeCredentials.map(withBytes) as PublicKeyCredentialDescriptor[],
  };
  return toJson(await navigator.credentials.create({ publicKey, signal }), ['attestationObject']);
}

/** With `autofill`, it waits for the person to pick a passkey in a field that has `autocomplete="username webauthn"`. */
export async function getPasskey(
  options: PasskeyRequestOptions,
  { signal, autofill }: { signal?: AbortSignal; autofill?: boolean } = {},
): Promise<Routes['loginWithPasskey']['input']['credential']> {
  // A browser with no autofill would open a dialog that nobody asked for.
  if (!supportsPasskeys() || (autofill && !(await PublicKeyCredential.isConditionalMediationAvailable?.())))
    throw unsupported();
  const publicKey = {
    ...options,
    challenge: toBytes(options.challenge),
    allowCredentials: options.allowCredentials.map(withBytes) as PublicKeyCredentialDescriptor[],
  };
  const mediation = autofill ? 'conditional' : undefined;
  const credential = await navigator.credentials.get({ publicKey, signal, mediation });
  return toJson(credential, ['authenticatorData', 'signature', 'userHandle']);
}
