// A CAPTCHA's token works once, and joining with a passkey takes two requests. So the first spends the token, and gives
// a challenge that stands in for it in the second. It does so for one email only, and creates at most one account.

import type { Context } from '../../engine/context.ts';
import { randomToken, readLink, signLink } from '../../engine/secrets.ts';
import { CHALLENGE_LIFETIME } from '../../features/credentials/challenges.ts';
import { challengeOf } from '../../features/credentials/credential-input.ts';
import type { RegisterInput } from './input.ts';

const purposeFor = (email: string): string => `solved captcha for ${email}`;

export function challengeAfterCaptcha(ctx: Context, email: string): string {
  const claim = { id: '', nonce: randomToken(ctx), expiresAt: ctx.now() + CHALLENGE_LIFETIME };
  return Buffer.from(signLink(ctx, purposeFor(email), claim)).toString('base64url');
}

export const captchaWasSolvedFor = (ctx: Context, { email, credential }: RegisterInput): boolean =>
  !!credential && !!readLink(ctx, purposeFor(email), Buffer.from(challengeOf(credential), 'base64url').toString());
