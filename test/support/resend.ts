import { expect } from 'vitest';
import { serveLoopback } from './loopback.ts';
import { rateWindows } from './rate-window.ts';

/**
 * A mock for Resend that keeps its rules on keys, and its rate limit. Set `dailyQuota` to be on the Free plan, and
 * `fault` to an answer, or to 'lose the reply'. `faultFor` gives the answer for one email.
 */
export async function startResend(now = Date.now) {
  const [bodies, sentByDay, take] = [new Map(), new Map(), rateWindows(now)];
  const mail = {
    sent: [],
    tries: 0,
    fault: undefined,
    key: 're_test',
    perSecond: 5,
    dailyQuota: undefined,
    to: (person, subject = /./) =>
      mail.sent.filter((each) => each.to[0] === (person.email ?? person) && subject.test(each.subject)),
    async waitFor(person, subject, nth = 1) {
      await expect.poll(() => mail.to(person, subject).length).toBeGreaterThanOrEqual(nth);
      return mail.to(person, subject)[nth - 1];
    },
  };
  const url = await serveLoopback(({ url, headers, text }) => {
    mail.tries++;
    const fault = mail.faultFor?.(JSON.parse(text)) || mail.fault;
    if (Array.isArray(fault)) return fault;
    if (url.pathname !== '/emails' || !headers['user-agent']) return [403, {}];
    if (headers.authorization !== `Bearer ${mail.key}`)
      return [401, { name: 'validation_error', message: 'API key is invalid' }];

    const { isAllowed, remaining, resetAfter } = take('team', mail.perSecond, 1000);
    const today = Math.floor(now() / 86_400_000);
    const sentToday = () => sentByDay.get(today) ?? 0;
    const limits = () => ({
      'ratelimit-limit': mail.perSecond,
      'ratelimit-remaining': remaining,
      'ratelimit-reset': Math.ceil(resetAfter),
      ...(mail.dailyQuota !== undefined && { 'x-resend-daily-quota': sentToday() }),
    });
    if (!isAllowed)
      return [
        429,
        { name: 'rate_limit_exceeded', message: 'Too many requests.' },
        { ...limits(), 'retry-after': Math.ceil(resetAfter) },
      ];

    const key = headers['idempotency-key'];
    if (!bodies.has(key)) {
      if (sentToday() >= mail.dailyQuota)
        return [
          429,
          { name: 'daily_quota_exceeded', message: 'You have reached your daily email sending quota.' },
          limits(),
        ];
      mail.sent.push(JSON.parse(text));
      sentByDay.set(today, sentToday() + 1);
    } else if (bodies.get(key) !== text) return [409, { name: 'invalid_idempotent_request' }];
    bodies.set(key, text);
    return mail.fault ? undefined : [200, { id: key }, limits()];
  });
  return {
    mail,
    vars: {
      MAIL_PROVIDER: 'resend',
      MAIL_FROM: 'Guestlist <hello@example.com>',
      RESEND_API_KEY: 're_test',
      RESEND_API_URL: url,
    },
  };
}

/** The link in a mail that holds this path. */
export const linkIn = (mail, path) =>
  mail.text.split(/\s/).find((word) => word.startsWith('http') && word.includes(path));

export const tokenIn = (mail, path) => new URL(linkIn(mail, path)).searchParams.get('token');
