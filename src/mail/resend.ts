import type { DestinationResponse } from '../core/engine/destination.ts';
import { fetchWithTimeout, parseJsonObject } from '../core/engine/jobs/external-calls.ts';
import type { FailureOptions } from '../core/engine/jobs/failure.ts';
import { JobFailure } from '../core/engine/jobs/failure.ts';
import { MAX_JOBS_AT_ONCE } from '../core/engine/jobs/lines.ts';
import { DAY, MINUTE, SECOND } from '../settings/duration.ts';
import type { SendMail } from './message.ts';
import { redactEmails, withFullStop } from './message.ts';

/** Resend's Free plan sends 100 emails a day. Bulk emails stop by this many, so that a password reset can still go. */
const DAILY_BULK_LIMIT = 80;

const QUOTA_RECHECK = 15 * MINUTE;

function failureOptions(status: number, name: string, retryAfterMs: number): FailureOptions {
  if (name.endsWith('quota_exceeded')) return { pause: 'quota', retryAfterMs: QUOTA_RECHECK };
  if (status === 429) return { pause: 'rate_limit', retryAfterMs: retryAfterMs || SECOND };
  // An earlier attempt is still in progress.
  if (status === 409) return { retryAfterMs };
  if (status === 401 || status === 403 || name === 'invalid_from_address') return { pause: 'rejected' };
  // A wrong key can also arrive as a 400, so that one is tried again.
  if (status === 400 || status === 422) return { permanent: status === 422, declinedWith: `${status} ${name}` };
  return { pause: 'down', retryAfterMs };
}

function answerFrom({ ok, headers }: Pick<Response, 'ok' | 'headers'>, sentAt: number): DestinationResponse {
  // Only the Free plan has this header. It counts the emails that were sent today.
  const sentToday = Number(headers.get('x-resend-daily-quota'));
  const untilMidnight = DAY - (sentAt % DAY);
  return {
    perSecond: Math.floor(Number(headers.get('ratelimit-limit'))) || undefined,
    hasDailyQuota: ok ? headers.has('x-resend-daily-quota') : undefined,
    pauseBulk:
      sentToday + MAX_JOBS_AT_ONCE > DAILY_BULK_LIMIT
        ? {
            reason: 'quota_reserve',
            error: `Resend has sent ${sentToday} emails today, and its Free plan allows 100.`,
            retryAfterMs: untilMidnight + MINUTE,
          }
        : undefined,
    // Replies come in any order, so a count just under the limit may be older than the one that paused them.
    resumeBulk: ok && sentToday < DAILY_BULK_LIMIT / 2,
  };
}

export const sendWithResend: SendMail = async ({ to, subject, text, html, key }, ctx) => {
  const { RESEND_API_URL, RESEND_API_KEY, MAIL_FROM } = ctx.settings;
  const sentAt = ctx.now();
  const response = await fetchWithTimeout(ctx, 'Resend', `${RESEND_API_URL}/emails`, {
    method: 'POST',
    headers: {
      authorization: `Bearer ${RESEND_API_KEY}`,
      'content-type': 'application/json',
      'idempotency-key': key,
      'user-agent': 'guestlist',
    },
    body: JSON.stringify({ from: MAIL_FROM, to: [to], subject, text, html }),
  });
  const { name = '', message = '' } = parseJsonObject<{ name: string; message: string }>(response.text);
  // `invalid_idempotent_request` means that Resend has seen this key with different content. An earlier attempt was
  // sent, and then a deploy changed the wording or one of its links was used.
  if (response.ok || name === 'invalid_idempotent_request') return answerFrom(response, sentAt);
  throw new JobFailure(
    withFullStop(`Resend returned HTTP ${response.status}. ${redactEmails(String(message))}`.trim()),
    failureOptions(response.status, String(name), response.retryAfterMs),
  );
};
