// RFC 6238, with SHA-1, six digits and 30-second steps. Import this file with `import()`, so that its library is
// loaded only when it is used.

import { createHmac } from 'node:crypto';
import { Secret, TOTP } from 'otpauth/bare';
import type { Context } from '../../engine/context.ts';

const SECRET_BYTES = 20;

export const newTotpSecret = (ctx: Pick<Context, 'random'>): string =>
  new Secret({ buffer: Uint8Array.from(ctx.random(SECRET_BYTES)).buffer }).base32;

/** A colon separates the site from the account in the URI's label, so the site's name must have none. */
export const totpUri = (secret: string, siteName: string, username: string): string =>
  new TOTP({ secret, issuer: siteName.replaceAll(':', ''), label: username }).toString();

/** The step that a code belongs to, if that is the current one or one either side. */
export function stepOfCode(secret: string, typed: string, timestamp: number): number | undefined {
  const token = typed.normalize('NFKC').replace(/[\s\p{Cf}\p{Pd}]/gu, '');
  if (!/^\d{6}$/.test(token)) return undefined;
  const totp = new TOTP({
    secret,
    hmac: (algorithm, key, message) => createHmac(algorithm, key).update(message).digest(),
  });
  const offset = totp.validate({ token, timestamp, window: 1 });
  return offset === null ? undefined : totp.counter({ timestamp }) + offset;
}
