import { Buffer } from 'node:buffer';
import { createCipheriv, createDecipheriv, createHmac, hash, timingSafeEqual } from 'node:crypto';
import type { Context } from './context.ts';
import { withoutTrailingPunctuation } from './typed-text.ts';

export type WithSecretKey = { settings: Pick<Context['settings'], 'SECRET_KEY'> };
type WithAllKeys = { settings: Pick<Context['settings'], 'SECRET_KEY' | 'PREVIOUS_SECRET_KEY'> };

/** SECRET_KEY and then each earlier key, to read what any of them made. Everything new is made with the first. */
export const allKeys = ({ settings }: WithAllKeys): WithSecretKey[] =>
  [settings.SECRET_KEY, ...settings.PREVIOUS_SECRET_KEY].map((SECRET_KEY) => ({ settings: { SECRET_KEY } }));

export const randomToken = (ctx: Pick<Context, 'random'>, bytes = 32): string =>
  Buffer.from(ctx.random(bytes)).toString('base64url');

export const sha256 = (text: string | Uint8Array): string => hash('sha256', text, 'base64url');

export const sameSecret = (given: string, expected: string): boolean =>
  timingSafeEqual(Buffer.from(sha256(given)), Buffer.from(sha256(expected)));

/** A keyed hash. The purpose makes sure that a hash made for one use is no good for another. */
export const keyedHash = (ctx: WithSecretKey, purpose: string, ...parts: string[]): string =>
  createHmac('sha256', ctx.settings.SECRET_KEY)
    .update(JSON.stringify([purpose, ...parts]))
    .digest('base64url');

/** It names a key without revealing it. */
export const secretKeyFingerprint = (SECRET_KEY: string): number =>
  Buffer.from(keyedHash({ settings: { SECRET_KEY } }, 'mark'), 'base64url').readUIntBE(0, 6);

/** AES-256-GCM, under a key that is derived from SECRET_KEY, the purpose and the parts. */
export function cipherFor(ctx: WithAllKeys & Pick<Context, 'random'>, purpose: string, ...parts: string[]) {
  const derive = (key: WithSecretKey) => Buffer.from(keyedHash(key, purpose, ...parts), 'base64url');
  function decryptWith(key: WithSecretKey, bytes: Buffer): string | undefined {
    try {
      const cipher = createDecipheriv('aes-256-gcm', derive(key), bytes.subarray(0, 12), { authTagLength: 16 });
      cipher.setAuthTag(bytes.subarray(12, 28));
      return Buffer.concat([cipher.update(bytes.subarray(28)), cipher.final()]).toString();
    } catch {
      return undefined;
    }
  }
  return {
    encrypt(text: string): string {
      const iv = ctx.random(12);
      const cipher = createCipheriv('aes-256-gcm', derive(ctx), iv);
      const encrypted = Buffer.concat([cipher.update(Buffer.from(text)), cipher.final()]);
      return Buffer.concat([iv, cipher.getAuthTag(), encrypted]).toString('base64');
    },
    /** It returns undefined if no current or earlier key can read it. */
    decrypt: (stored: string): string | undefined =>
      allKeys(ctx)
        .map((key) => decryptWith(key, Buffer.from(stored, 'base64')))
        .find((text) => text !== undefined),
  };
}

/** What the token in a link contains. The nonce is also stored, so changing the stored one ends the link. */
export interface LinkClaim {
  id: string;
  nonce: string;
  expiresAt?: number;
}

export const newNonce = (ctx: Pick<Context, 'random'>): string => randomToken(ctx, 6);

/** The database holds the nonce but not the signature, so a token can be shown again but cannot be stolen from a backup. */
export function signLink(ctx: WithSecretKey, purpose: string, { id, nonce, expiresAt = 0 }: LinkClaim): string {
  const claim = `${id}.${nonce}.${expiresAt.toString(36)}`;
  // Hex, because mail programs cut a trailing "-" or "_" off a link.
  return `${claim}.${Buffer.from(keyedHash(ctx, purpose, claim), 'base64url').toString('hex', 0, 16)}`;
}

/** The claim of a token that has a valid signature and has not expired. A rule must still check its nonce. */
export function readLink(
  ctx: WithAllKeys & Pick<Context, 'now'>,
  purpose: string,
  typed: string,
): LinkClaim | undefined {
  const token = withoutTrailingPunctuation(typed);
  const [id = '', nonce = '', expiry = ''] = token.split('.');
  const claim = { id, nonce, expiresAt: Number.parseInt(expiry, 36) };
  const unexpired = claim.expiresAt === 0 || claim.expiresAt > ctx.now();
  return unexpired && allKeys(ctx).some((key) => sameSecret(token, signLink(key, purpose, claim))) ? claim : undefined;
}

// Crockford's base 32: no i, l, o or u. As 256 is a multiple of 32, a byte picks a letter without bias.
const ALPHABET = '0123456789abcdefghjkmnpqrstvwxyz';

export const toBase32 = (bytes: Uint8Array): string => Array.from(bytes, (byte) => ALPHABET[byte % 32]).join('');
