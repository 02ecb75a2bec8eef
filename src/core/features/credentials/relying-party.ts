// This site as WebAuthn sees it, and the options that it gives to browsers.

import * as z from 'zod';
import type { Settings } from '../../../settings/schema.ts';
import { phrase } from '../../../wording/translate.ts';
import type { WithSettings } from '../../engine/context.ts';
import type { Rule } from '../../engine/rule.ts';
import { rule } from '../../engine/rule.ts';
import { CHALLENGE_LIFETIME } from './challenges.ts';

/** ES256, EdDSA and RS256, by their COSE numbers. */
export const ALGORITHMS = [-7, -8, -257];

/** A passkey is bound to this name, so changing PUBLIC_URL's host ends every passkey. */
export const relyingPartyId = ({ PUBLIC_URL }: Settings): string => new URL(PUBLIC_URL).hostname;

/** The pages that may use a passkey: ours, and the operator's own frontends. */
export const passkeyOrigins = ({ PUBLIC_URL, ALLOWED_ORIGINS }: Settings): string[] => [PUBLIC_URL, ...ALLOWED_ORIGINS];

/** Browsers refuse passkeys on an IP address. */
export const passkeysWork = (settings: Settings): boolean => !/^[\d.]+$|^\[/.test(relyingPartyId(settings));

export const NEEDS_HOST_NAME = phrase(
  'Passkeys need a host name, and this site runs on an IP address. Its operator can set PUBLIC_URL to a name, such as http://localhost:8787.',
);

export const mustSupportPasskeys = ({ settings }: WithSettings): Rule =>
  rule(passkeysWork(settings), 'FORBIDDEN', { message: NEEDS_HOST_NAME });

const publicKey = z.literal('public-key');
const requirement = z.enum(['required', 'preferred']);
const descriptors = z.array(z.object({ type: publicKey, id: z.string(), transports: z.array(z.string()) }));

export const creationOptionsShape = z
  .object({
    challenge: z.string(),
    rp: z.object({ id: z.string(), name: z.string() }),
    user: z.object({ id: z.string(), name: z.string(), displayName: z.string() }),
    pubKeyCredParams: z.array(z.object({ type: publicKey, alg: z.number() })),
    timeout: z.number(),
    attestation: z.literal('none'),
    excludeCredentials: descriptors,
    authenticatorSelection: z.object({
      residentKey: requirement,
      requireResidentKey: z.boolean(),
      userVerification: requirement,
    }),
  })
  .meta({ id: 'PasskeyCreationOptions' });
export type CreationOptions = z.output<typeof creationOptionsShape>;

export const requestOptionsShape = z
  .object({
    challenge: z.string(),
    rpId: z.string(),
    timeout: z.number(),
    userVerification: requirement,
    allowCredentials: descriptors,
  })
  .meta({ id: 'PasskeyRequestOptions' });
export type RequestOptions = z.output<typeof requestOptionsShape>;

type KnownPasskey = { id: string; transports: string[] };

const describe = (known: KnownPasskey[]) => known.map((each) => ({ type: 'public-key' as const, ...each }));

/** What an authenticator stores as the owner of a passkey. */
export const userHandle = (userId: string): string => Buffer.from(userId).toString('base64url');

/** `mustLogInAlone` is for an account that will have no password. */
export function creationOptions(
  { settings }: WithSettings,
  challenge: string,
  user: { id: string; name: string },
  { existing = [], mustLogInAlone = false }: { existing?: KnownPasskey[]; mustLogInAlone?: boolean },
): CreationOptions {
  return {
    challenge,
    rp: { id: relyingPartyId(settings), name: settings.SITE_NAME },
    user: { id: userHandle(user.id), name: user.name, displayName: user.name },
    pubKeyCredParams: ALGORITHMS.map((alg) => ({ type: 'public-key', alg })),
    timeout: CHALLENGE_LIFETIME,
    attestation: 'none',
    excludeCredentials: describe(existing),
    authenticatorSelection: {
      residentKey: 'required',
      requireResidentKey: true,
      userVerification: mustLogInAlone ? 'required' : 'preferred',
    },
  };
}

/** With no passkeys to choose from, the account is not known yet, so the passkey will have to count as both factors. */
export const requestOptions = (
  { settings }: WithSettings,
  challenge: string,
  known: KnownPasskey[],
): RequestOptions => ({
  challenge,
  rpId: relyingPartyId(settings),
  timeout: CHALLENGE_LIFETIME,
  userVerification: known.length ? 'preferred' : 'required',
  allowCredentials: describe(known),
});
