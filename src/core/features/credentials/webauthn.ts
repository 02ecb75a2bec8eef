// Checks what an authenticator signed. Each function throws if the credential is wrong, and the library's message says why.

import type { Settings } from '../../../settings/schema.ts';
import type { Credential, NewCredential } from './credential-input.ts';
import { ALGORITHMS, passkeyOrigins, relyingPartyId } from './relying-party.ts';

const bytesOf = (base64url: string) => Uint8Array.from(Buffer.from(base64url, 'base64url'));

/** The database says whether the challenge is one of ours, and each caller says whether the user must be verified. */
const expectations = (settings: Settings) => ({
  expectedChallenge: () => true,
  expectedOrigin: passkeyOrigins(settings),
  expectedRPID: relyingPartyId(settings),
  requireUserVerification: false,
});

/** The flags should never change, but they do: KeePassXC's did with an update. So they are recorded, and not compared. */
const backupFlags = (info: { credentialDeviceType: string; credentialBackedUp: boolean }) => ({
  backup_eligible: info.credentialDeviceType === 'multiDevice',
  backed_up: info.credentialBackedUp,
});

/** Returns values for `passkeys`. */
export async function verifyNewCredential(settings: Settings, credential: NewCredential) {
  const { decodeAttestationObject, verifyRegistrationResponse } = await import('./simplewebauthn.ts');
  // We ask for no attestation. For the other formats, the library would fetch URLs that the certificates name.
  const format = decodeAttestationObject(bytesOf(credential.response.attestationObject)).get('fmt');
  if (format !== 'none' && format !== 'packed') throw new Error('Create the passkey with attestation "none"');

  const { registrationInfo } = await verifyRegistrationResponse({
    ...expectations(settings),
    response: { ...credential, clientExtensionResults: {} } as never,
    supportedAlgorithmIDs: ALGORITHMS,
  });
  if (registrationInfo?.credential.id !== credential.id) throw new Error('The attestation is invalid');
  return {
    credential_id: credential.id,
    public_key: Buffer.from(registrationInfo.credential.publicKey).toString('base64url'),
    counter: registrationInfo.credential.counter,
    transports: credential.response.transports ?? [],
    logs_in_alone: registrationInfo.userVerified,
    ...backupFlags(registrationInfo),
  };
}

/** `used` holds values for `passkeys`. The database checks the counter. */
export async function verifyCredential(settings: Settings, credential: Credential, publicKey: string) {
  const { verifyAuthenticationResponse } = await import('./simplewebauthn.ts');
  const response = { ...credential.response, userHandle: undefined };
  const { verified, authenticationInfo } = await verifyAuthenticationResponse({
    ...expectations(settings),
    response: { ...credential, response, clientExtensionResults: {} } as never,
    credential: { id: credential.id, publicKey: bytesOf(publicKey), counter: 0 },
  });
  if (!verified) throw new Error('The signature is invalid');
  const { userVerified, newCounter } = authenticationInfo;
  return { userVerified, used: { counter: newCounter, ...backupFlags(authenticationInfo) } };
}
