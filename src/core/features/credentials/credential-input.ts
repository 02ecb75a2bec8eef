// What a browser's `PublicKeyCredential.toJSON()` gives. Fields that are not used here are ignored.

import * as z from 'zod';
import { phrase } from '../../../wording/translate.ts';

const MALFORMED = phrase("The passkey's response is malformed. Send what PublicKeyCredential.toJSON() returns.");

/** Apps and password managers also write standard or padded base64. */
const toBase64url = (text: string): string =>
  text
    .replace(/={1,2}$/, '')
    .replaceAll('+', '-')
    .replaceAll('/', '_');

const base64url = (maxLength: number) =>
  z
    .string(MALFORMED)
    .overwrite(toBase64url)
    .max(maxLength, MALFORMED)
    .regex(/^[\w+/-]+={0,2}$/, MALFORMED);

const common = {
  // WebAuthn allows an id of 1,023 bytes.
  id: base64url(1364),
  rawId: base64url(1364),
  type: z.string(MALFORMED),
};

export const newCredentialField = z
  .object(
    {
      ...common,
      response: z.object(
        {
          clientDataJSON: base64url(4096),
          attestationObject: base64url(16_384),
          transports: z.array(base64url(32), MALFORMED).max(10, MALFORMED).nullish(),
        },
        MALFORMED,
      ),
    },
    MALFORMED,
  )
  .meta({ description: 'The result of navigator.credentials.create(), as JSON.' });
export type NewCredential = z.output<typeof newCredentialField>;

export const credentialField = z
  .object(
    {
      ...common,
      response: z.object(
        {
          clientDataJSON: base64url(4096),
          authenticatorData: base64url(4096),
          signature: base64url(2048),
          // Safari gives an empty one for a security key.
          userHandle: z.string(MALFORMED).overwrite(toBase64url).max(128, MALFORMED).nullish(),
        },
        MALFORMED,
      ),
    },
    MALFORMED,
  )
  .meta({ description: 'The result of navigator.credentials.get(), as JSON.' });
export type Credential = z.output<typeof credentialField>;

/** The challenge that a credential claims to answer. It is empty, and so matches none, if it can't be read. */
export function challengeOf({ response }: Credential | NewCredential): string {
  try {
    return toBase64url(JSON.parse(Buffer.from(response.clientDataJSON, 'base64url').toString()).challenge);
  } catch {
    return '';
  }
}
