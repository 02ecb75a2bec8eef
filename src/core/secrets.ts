import { Buffer } from 'node:buffer';
import { createHmac, hash, timingSafeEqual } from 'node:crypto';
import type { Context } from './context.ts';

type WithSecretKey = { settings: Pick<Context['settings'], 'SECRET_KEY'> };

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
  ctx: WithSecretKey & Pick<Context, 'now'>,
  purpose: string,
  token: string,
): LinkClaim | undefined {
  const [id = '', nonce = '', expiry = ''] = token.split('.');
  const claim = { id, nonce, expiresAt: Number.parseInt(expiry, 36) };
  const unexpired = claim.expiresAt === 0 || claim.expiresAt > ctx.now();
  return unexpired && sameSecret(token, signLink(ctx, purpose, claim)) ? claim : undefined;
}
