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
  response?: string;
  responseCode?: number;
  message?: string;
}

/** The enhanced status code of RFC 3463, which follows the reply's own. */
const ENHANCED_CODE = /^\d{3}[ -]([245]\.\d{1,3}\.\d{1,3})\b/;

/** The system is congested. Gmail gives this, in a permanent reply, until its daily limit resets. */
const CONGESTION = '5.4.5';

function failureOptions({ code, command = '', response = '', responseCode = 0 }: SmtpError): FailureOptions {
  if (responseCode === 421 || (!responseCode && code !== 'EENVELOPE')) return { pause: 'down' };
  const enhancedCode = ENHANCED_CODE.exec(response)?.[1];
  const isTemporary = (responseCode >= 400 && responseCode < 500) || enhancedCode === CONGESTION;
  // Until it is told the recipient, the server knows nothing that sets this email apart.
  if (!/^(RCPT|DATA|API)/.test(command)) return { pause: isTemporary ? 'down' : 'rejected' };
  return { permanent: !isTemporary, declinedWith: [command, responseCode, enhancedCode].join(' ').trim() };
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
    throw new JobFailure(`The SMTP server did not take the email. ${reason}`, failureOptions(error as SmtpError));
  }
}
