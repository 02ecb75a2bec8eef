import { connect } from 'node:net';
import { connect as connectWithTls } from 'node:tls';
import type { Context } from '../core/engine/context.ts';
import { TIMEOUT_MS, withTimeout } from '../core/engine/jobs/external-calls.ts';
import { type FailureOptions, JobFailure } from '../core/engine/jobs/failure.ts';
import type { SmtpServer } from '../settings/smtp-url.ts';
import { type Mail, parseSender, redactEmails, withFullStop } from './message.ts';

interface SmtpError {
  code?: string;
  command?: string;
  responseCode?: number;
  message?: string;
}

function failureOptions({ code, command = '', responseCode = 0 }: SmtpError, message: string): FailureOptions {
  if (responseCode === 421 || (!responseCode && code !== 'EENVELOPE')) return { pause: 'down' };
  const isTemporary = responseCode >= 400 && responseCode < 500;
  if (/5\.4\.5|daily .*(limit|quota)|sending (limit|quota)/i.test(message)) return { pause: 'quota' };
  // Many servers wait for the recipient before they say that the sender is not allowed.
  const isAboutThisEmail =
    /^(RCPT|DATA|API)/.test(command) &&
    (/5\.1\.1|user unknown/i.test(message) || !/relay|authenticat|sender|not verified/i.test(message));
  if (isAboutThisEmail) return { permanent: !isTemporary };
  return { pause: isTemporary ? 'down' : 'rejected' };
}

export async function sendWithSmtp(ctx: Context, server: SmtpServer, mail: Mail): Promise<void> {
  const { SMTPConnection, toMimeMessage } = await import('./nodemailer.ts');
  const { host, port, startsWithTls, requiresTls, user, password } = server;
  const sender = parseSender(ctx.settings.MAIL_FROM ?? '');
  // Nodemailer would look up the address itself, and a Worker checks a certificate against what it connected to.
  const socket = startsWithTls ? connectWithTls({ host, port }) : connect({ host, port });
  const connection = new SMTPConnection({
    host,
    port,
    connection: socket,
    secure: startsWithTls,
    secured: startsWithTls,
    requireTLS: requiresTls,
    // A mail server on this machine often has a self-signed certificate, and with no password there is nothing to protect.
    ignoreTLS: !requiresTls && !user,
    name: new URL(ctx.settings.PUBLIC_URL).hostname.replace(/^[\d.]+$/, '[$&]'),
    greetingTimeout: TIMEOUT_MS,
    socketTimeout: TIMEOUT_MS,
  });

  const conversation = new Promise<void>((resolve, reject) => {
    const then = (next: () => void) => (error?: Error | null) => (error ? reject(error) : next());
    const send = () =>
      connection.send({ from: sender.email, to: mail.to }, toMimeMessage(mail, sender, ctx.now()), then(resolve));
    const logIn = () => (user ? connection.login({ user, pass: password }, then(send)) : send());
    socket.on('error', reject);
    connection.on('error', reject).on('end', () => reject(new Error('The connection was closed.')));
    socket.once(startsWithTls ? 'secureConnect' : 'connect', () => connection.connect(then(logIn)));
  });
  try {
    await withTimeout('The SMTP server', () => conversation);
    connection.quit();
  } catch (error) {
    connection.close();
    socket.destroy();
    const { message = '' } = error as SmtpError;
    // The runtime gives no details when a connection or its TLS handshake fails.
    const reason = /^(internal error|proxy request failed)/.test(message)
      ? 'Check its host and port, whether it wants smtps:// or smtp://, and that its certificate is valid.'
      : withFullStop(redactEmails(message));
    throw new JobFailure(
      `The SMTP server did not take the email. ${reason}`,
      failureOptions(error as SmtpError, reason),
    );
  }
}
