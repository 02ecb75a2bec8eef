// Where the email provider has a daily quota, these keep one IP address from spending a fifth of it. The only such quota
// is that of Resend's Free plan, which is 100. Resets count apart, so that a neighbour's waitlist requests can't stop one.

import { sql } from 'drizzle-orm';
import { DAY } from '../../../settings/duration.ts';
import { phrase } from '../../../wording/translate.ts';
import type { Caller } from '../callers/caller.ts';
import type { Context } from '../context.ts';
import { destinationByName } from '../jobs/destination-row.ts';
import { MAIL } from '../jobs/mail.ts';
import type { RateLimit } from './rate-limit.ts';
import { rateLimit, visitorKey } from './rate-limit.ts';

const STRANGER_MAILS_PER_DAY = 10;
const RESETS_PER_DAY = 9;

function dailyLimits(
  ctx: Context,
  caller: Caller,
  limit: { name: string; max: number; message: string; weight?: number },
): RateLimit[] {
  const of = visitorKey(caller);
  if (!of || ctx.settings.MAIL_PROVIDER !== 'resend') return [];
  // Until the provider has answered once, it is taken to have a quota.
  const onlyIf = sql`${destinationByName(ctx.now(), MAIL.name).hasDailyQuota} is not false`;
  return [rateLimit(ctx, { ...limit, of, per: DAY, onlyIf })];
}

/** For a request that causes this many emails, now or later, to someone who has no invite and is not a member. */
export const strangerMailLimits = (ctx: Context, caller: Caller, mails = 1): RateLimit[] =>
  dailyLimits(ctx, caller, {
    name: 'mails to strangers',
    max: STRANGER_MAILS_PER_DAY,
    weight: mails,
    message: phrase('Too many emails were requested from your network today. Try again in {wait}.'),
  });

export const resetMailLimits = (ctx: Context, caller: Caller): RateLimit[] =>
  dailyLimits(ctx, caller, {
    name: 'reset mails from',
    max: RESETS_PER_DAY,
    message: phrase(
      'Too many password resets were requested from your network today. Try again in {wait}, or ask an admin for a password reset link.',
    ),
  });
