// RS256 tokens. Import this file with `import()`, so that its library is loaded only when it is used.

import type { JWK, JWTPayload } from 'jose';
import {
  compactVerify,
  createLocalJWKSet,
  decodeJwt,
  exportJWK,
  generateKeyPair,
  importJWK,
  SignJWT,
  UnsecuredJWT,
} from 'jose';

const alg = 'RS256';

/** It takes about 100 ms of CPU time, which is more than a request may use. Call it through `ctx.generateSigningKey`. */
export async function generatePrivateJwk(): Promise<string> {
  const { privateKey } = await generateKeyPair(alg, { modulusLength: 2048, extractable: true });
  return JSON.stringify(await exportJWK(privateKey));
}

export async function signJwt(
  key: { id: string; privateJwk: string },
  typ: string,
  claims: JWTPayload,
): Promise<string> {
  return new SignJWT(claims)
    .setProtectedHeader({ alg, typ, kid: key.id })
    .sign(await importJWK(JSON.parse(key.privateJwk), alg));
}

/** The claims of a token, whoever wrote it, or undefined if it is no JWT. */
export function unverifiedClaims(token: string): JWTPayload | undefined {
  try {
    return decodeJwt(token);
  } catch {
    return undefined;
  }
}

/** Whether one of these keys signed it as an ID token. It may have expired. */
export const isSignedIdToken = (token: string, keys: JWK[]): Promise<boolean> =>
  compactVerify(token, createLocalJWKSet({ keys }), { algorithms: [alg] }).then(
    ({ protectedHeader }) => protectedHeader.typ === 'JWT',
    () => false,
  );

export const unsignedJwt = (claims: JWTPayload): string => new UnsecuredJWT(claims).encode();
