import type { Env } from '../env.ts';
import { fetchWithTimeout, isRetryableStatus, parseJsonObject, withTimeout } from '../jobs/external-calls.ts';
import { JobFailure } from '../jobs/subscriber.ts';
import { SettingsError } from '../settings/parse.ts';
import type { Settings } from '../settings/schema.ts';
import type { SendMail } from './message.ts';

/** Providers quote the recipient's email in their errors, and a job's error message is stored. */
const redactEmails = (text: string): string => text.replace(/\S+@\S+/g, '(email)').slice(0, 300);

const sendWithResend: SendMail = async ({ to, subject, text, html, key }, ctx) => {
  const { RESEND_API_URL, RESEND_API_KEY, MAIL_FROM } = ctx.settings;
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
  const { name, message = '' } = parseJsonObject<{ name: string; message: string }>(response.text);
  // `invalid_idempotent_request` means that Resend has seen this key with different content. An earlier attempt was
  // sent, and then a deploy changed the wording.
  if (response.ok || name === 'invalid_idempotent_request') return;
  throw new JobFailure(`Resend returned HTTP ${response.status}. ${redactEmails(String(message))}`.trim(), {
    // Any other 409 means that an earlier attempt is still in progress.
    permanent: !isRetryableStatus(response.status) && response.status !== 409,
    retryAfterMs: response.retryAfterMs,
  });
};

const PERMANENT_ERROR_CODES = /^E_(VALIDATION_ERROR|FIELD_MISSING|SENDER_|RECIPIENT_|CONTENT_TOO_LARGE|HEADER)/;

/** Cloudflare's binding has no idempotency key, so a crash just after sending can send an email twice. */
const cloudflareSender =
  (binding: SendEmail, sender: string): SendMail =>
  async ({ to, subject, text, html }) => {
    const [, name, email] = /^"?(.*?)"?\s*<(.+)>$/.exec(sender) ?? [];
    try {
      const from = name && email ? { name, email } : (email ?? sender);
      await withTimeout('The EMAIL binding', () => binding.send({ from, to, subject, text, html }));
    } catch (error) {
      const { code = '', message = '' } = error as { code?: string; message?: string };
      throw new JobFailure(`Cloudflare could not send the email. ${code} ${redactEmails(message)}`, {
        permanent: PERMANENT_ERROR_CODES.test(code),
      });
    }
  };

const printToTerminal: SendMail = async ({ to, subject, text }) => {
  console.info(`\n──── Mail to ${to} ────\nSubject: ${subject}\n\n${text}────`);
};

/** Returns the function that sends email through MAIL_PROVIDER, or undefined if email is turned off. */
export function mailProvider({ MAIL_PROVIDER, MAIL_FROM = '', PRINT_MAIL }: Settings, env: Env): SendMail | undefined {
  if (MAIL_PROVIDER === 'resend') return sendWithResend;
  if (MAIL_PROVIDER === 'none') return PRINT_MAIL ? printToTerminal : undefined;
  if (!env.EMAIL) throw new SettingsError(['MAIL_PROVIDER=cloudflare needs a send_email binding named EMAIL']);
  return cloudflareSender(env.EMAIL, MAIL_FROM);
}
