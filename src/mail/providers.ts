import type { Env } from '../env.ts';
import { callOutside, jsonIn, mayPass, withinTime } from '../jobs/outside.ts';
import { JobFailure } from '../jobs/subscriber.ts';
import { SettingsError } from '../settings/parse.ts';
import type { Settings } from '../settings/schema.ts';
import type { SendMail } from './message.ts';

/** Providers quote the recipient in their errors, and a job's error is kept. */
const withoutAddresses = (text: string): string => text.replace(/\S+@\S+/g, '(address)').slice(0, 300);

const viaResend: SendMail = async ({ to, subject, text, html, key }, ctx) => {
  const { RESEND_API_URL, RESEND_API_KEY, MAIL_FROM } = ctx.settings;
  const answer = await callOutside(ctx, 'Resend', `${RESEND_API_URL}/emails`, {
    method: 'POST',
    headers: {
      authorization: `Bearer ${RESEND_API_KEY}`,
      'content-type': 'application/json',
      'idempotency-key': key,
      'user-agent': 'guestlist',
    },
    body: JSON.stringify({ from: MAIL_FROM, to: [to], subject, text, html }),
  });
  const { name, message = '' } = jsonIn<{ name: string; message: string }>(answer.text);
  // Resend has this key with other words: an earlier try went out, before a deploy changed them.
  if (answer.ok || name === 'invalid_idempotent_request') return;
  throw new JobFailure(`Resend answered ${answer.status}. ${withoutAddresses(String(message))}`.trim(), {
    // Its other 409 says that an earlier try is still under way.
    permanent: !mayPass(answer.status) && answer.status !== 409,
    retryAfterMs: answer.retryAfterMs,
  });
};

const PERMANENT_CODES = /^E_(VALIDATION_ERROR|FIELD_MISSING|SENDER_|RECIPIENT_|CONTENT_TOO_LARGE|HEADER)/;

/** The binding has no idempotency key, so a crash just after sending can send a mail twice. */
const viaCloudflare =
  (binding: SendEmail, sender: string): SendMail =>
  async ({ to, subject, text, html }) => {
    const [, name, email] = /^"?(.*?)"?\s*<(.+)>$/.exec(sender) ?? [];
    try {
      const from = name && email ? { name, email } : (email ?? sender);
      await withinTime('The binding', () => binding.send({ from, to, subject, text, html }));
    } catch (error) {
      const { code = '', message = '' } = error as { code?: string; message?: string };
      throw new JobFailure(`Cloudflare did not send it. ${code} ${withoutAddresses(message)}`, {
        permanent: PERMANENT_CODES.test(code),
      });
    }
  };

const viaTerminal: SendMail = async ({ to, subject, text }) => {
  console.info(`\n──── Mail to ${to} ────\nSubject: ${subject}\n\n${text}────`);
};

/** The configured way to send mail, if there is one. */
export function mailProvider({ MAIL_PROVIDER, MAIL_FROM = '', PRINT_MAIL }: Settings, env: Env): SendMail | undefined {
  if (MAIL_PROVIDER === 'resend') return viaResend;
  if (MAIL_PROVIDER === 'none') return PRINT_MAIL ? viaTerminal : undefined;
  if (!env.EMAIL) throw new SettingsError(['MAIL_PROVIDER=cloudflare needs a send_email binding named EMAIL']);
  return viaCloudflare(env.EMAIL, MAIL_FROM);
}
