import { withTimeout } from '../core/engine/jobs/external-calls.ts';
import type { FailureOptions } from '../core/engine/jobs/failure.ts';
import { JobFailure } from '../core/engine/jobs/failure.ts';
import type { Env } from '../env.ts';
import { MINUTE, SECOND } from '../settings/duration.ts';
import { SettingsError } from '../settings/parse.ts';
import type { Settings } from '../settings/schema.ts';
import type { SmtpServer } from '../settings/smtp-url.ts';
import type { Mail, SendMail } from './message.ts';
import { parseSender, redactEmails } from './message.ts';
import { sendWithResend } from './resend.ts';
import { sendWithSmtp } from './smtp.ts';

function cloudflareFailureOptions(code: string): FailureOptions {
  if (code === 'E_DAILY_LIMIT_EXCEEDED') return { pause: 'quota', retryAfterMs: 15 * MINUTE };
  if (code === 'E_RATE_LIMIT_EXCEEDED') return { pause: 'rate_limit', retryAfterMs: 5 * SECOND };
  if (code.startsWith('E_SENDER_')) return { pause: 'rejected' };
  if (/^E_(VALIDATION_ERROR|FIELD_MISSING|RECIPIENT_|CONTENT_TOO_LARGE|HEADER)/.test(code))
    return { permanent: true, declinedWith: code };
  return code === 'E_DELIVERY_FAILED' ? { declinedWith: code } : { pause: 'down' };
}

/** Cloudflare's binding has no idempotency key, so a crash just after sending can send an email twice. */
const cloudflareSender =
  (binding: SendEmail, sender: string): SendMail =>
  async ({ to, subject, text, html }) => {
    const { name, email } = parseSender(sender);
    try {
      const from = name ? { name, email } : email;
      await withTimeout('The EMAIL binding', () => binding.send({ from, to, subject, text, html }));
    } catch (error) {
      const { code = '', message = '' } = error as { code?: string; message?: string };
      throw new JobFailure(
        `Cloudflare could not send the email. ${code} ${redactEmails(message)}`,
        cloudflareFailureOptions(code),
      );
    }
    return {};
  };

const smtpSender =
  (server: SmtpServer): SendMail =>
  async (mail, ctx) => {
    await sendWithSmtp(ctx, server, mail);
    return {};
  };

const printToTerminal: SendMail = async ({ to, subject, text }) => {
  console.info(`\n──── Mail to ${to} ────\nSubject: ${subject}\n\n${text}────`);
  return {};
};

/** Sends through the operator's `sendMail` option. Its errors can't say who is at fault, so they count as an outage. */
export const hookSender =
  (sendMail: (mail: Mail) => unknown): SendMail =>
  async (mail) => {
    try {
      await sendMail(mail);
    } catch (cause) {
      throw new JobFailure('The sendMail function failed. Check the logs.', { pause: 'down', cause });
    }
    return {};
  };

/** Returns the function that sends email through MAIL_PROVIDER, or undefined if email is turned off. */
export function mailProvider(settings: Settings, env: Env): SendMail | undefined {
  const { MAIL_PROVIDER, MAIL_FROM = '', PRINT_MAIL, SMTP_URL } = settings;
  if (MAIL_PROVIDER === 'smtp' && SMTP_URL) return smtpSender(SMTP_URL);
  if (MAIL_PROVIDER === 'resend') return sendWithResend;
  if (MAIL_PROVIDER === 'none') return PRINT_MAIL ? printToTerminal : undefined;
  if (!env.EMAIL) throw new SettingsError(['MAIL_PROVIDER=cloudflare needs a send_email binding named EMAIL']);
  return cloudflareSender(env.EMAIL, MAIL_FROM);
}
