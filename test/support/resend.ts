import { expect } from 'vitest';
import { serveLoopback } from './loopback.ts';

/** A mock for Resend that keeps its rules on keys. Set `fault` to an answer, or to 'lose the reply'. */
export async function startResend() {
  const bodies = new Map();
  const mail = {
    sent: [],
    tries: 0,
    fault: undefined,
    to: (person, subject = /./) =>
      mail.sent.filter((each) => each.to[0] === (person.email ?? person) && subject.test(each.subject)),
    async waitFor(person, subject, nth = 1) {
      await expect.poll(() => mail.to(person, subject).length).toBeGreaterThanOrEqual(nth);
      return mail.to(person, subject)[nth - 1];
    },
  };
  const url = await serveLoopback(({ url, headers, text }) => {
    mail.tries++;
    if (Array.isArray(mail.fault)) return mail.fault;
    if (url.pathname !== '/emails' || !headers['user-agent']) return [403, {}];
    if (headers.authorization !== 'Bearer re_test')
      return [401, { name: 'validation_error', message: 'API key is invalid' }];
    const key = headers['idempotency-key'];
    if (!bodies.has(key)) mail.sent.push(JSON.parse(text));
    else if (bodies.get(key) !== text) return [409, { name: 'invalid_idempotent_request' }];
    bodies.set(key, text);
    return mail.fault ? undefined : [200, { id: key }];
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
