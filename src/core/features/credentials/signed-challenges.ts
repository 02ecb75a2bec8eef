// The challenge that a passkey signs to log in. The login page asks for one whenever it is opened, so it is signed and
// not stored, and costs no round trip. A row records it once it is spent.

import type { SQL } from 'drizzle-orm';
import { not } from 'drizzle-orm';
import type { Statement } from '../../../db/query.ts';
import type { Context } from '../../engine/context.ts';
import { randomToken, readLink, signLink } from '../../engine/secrets.ts';
import { CHALLENGE_LIFETIME, challengeByToken, newChallenge } from './challenges.ts';

const PURPOSE = 'use passkey';

export function newSignedChallenge(ctx: Context): string {
  const claim = { id: '', nonce: randomToken(ctx), expiresAt: ctx.now() + CHALLENGE_LIFETIME };
  return Buffer.from(signLink(ctx, PURPOSE, claim)).toString('base64url');
}

/** A forged or expired challenge is never open. The row that spends one outlives it. */
export function signedChallenge(ctx: Context, challenge: string): { isOpen: SQL | false; spend: Statement } {
  const nonce = readLink(ctx, PURPOSE, Buffer.from(challenge, 'base64url').toString())?.nonce;
  return {
    isOpen: !!nonce && not(challengeByToken(ctx, PURPOSE, nonce).exists),
    spend: newChallenge(ctx, PURPOSE, { token: nonce }).insert,
  };
}
