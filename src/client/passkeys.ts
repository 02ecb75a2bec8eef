// The browser's half of a passkey. Each function takes the options that Guestlist gave, and returns the `credential` to
// send back. It rejects with the browser's own error if the person cancels.

import type { PasskeyCreationOptions, PasskeyRequestOptions, Routes } from './routes.ts';

export async function createPasskey(
  options: PasskeyCreationOptions,
  { signal }: { signal?: AbortSignal } = {},
): Promise<Routes['addPasskey']['input']['credential']> {
  const publicKey = PublicKeyCredential.parseCreationOptionsFromJSON(options);
  return JSON.parse(JSON.stringify(await navigator.credentials.create({ publicKey, signal })));
}

/** With `autofill`, it waits for the person to pick a passkey in a field that has `autocomplete="username webauthn"`. */
export async function getPasskey(
  options: PasskeyRequestOptions,
  { signal, autofill }: { signal?: AbortSignal; autofill?: boolean } = {},
): Promise<Routes['loginWithPasskey']['input']['credential']> {
  const publicKey = PublicKeyCredential.parseRequestOptionsFromJSON(options);
  const mediation = autofill ? 'conditional' : undefined;
  return JSON.parse(JSON.stringify(await navigator.credentials.get({ publicKey, signal, mediation })));
}
