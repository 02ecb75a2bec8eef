// Import this file with `import()`, so that a site with another provider never loads Nodemailer.

import { hash } from 'node:crypto';
import { encode, wrap } from 'nodemailer/lib/base64';
import { encodeWord, foldLines } from 'nodemailer/lib/mime-funcs';
import type { Mail, Sender } from './message.ts';

export { default as SMTPConnection } from 'nodemailer/lib/smtp-connection';

/** Anything that a mail program could read as more than text is encoded. */
const headerText = (text: string): string => (/^[\w .!'-]*$/.test(text) ? text : encodeWord(text, 'B', 52));

/** An email as SMTP carries it. Every attempt has the same Message-ID, so a mailbox can drop a repeat. */
export function toMimeMessage({ to, subject, text, html, key }: Mail, { name, email }: Sender, now: number): string {
  // Base64 has no "_", so the content cannot contain the boundary.
  const boundary = '=_guestlist';
  const part = (type: string, content: string) =>
    `--${boundary}\r\nContent-Type: ${type}; charset=utf-8\r\nContent-Transfer-Encoding: base64\r\n\r\n${wrap(encode(content))}`;
  const headers = [
    `From: ${name ? `${headerText(name)} <${email}>` : email}`,
    `To: <${to}>`,
    `Subject: ${headerText(subject)}`,
    `Date: ${new Date(now).toUTCString().replace('GMT', '+0000')}`,
    `Message-ID: <${hash('sha256', key, 'base64url')}@${email.split('@').at(-1)}>`,
    'Auto-Submitted: auto-generated',
    'MIME-Version: 1.0',
    `Content-Type: multipart/alternative; boundary="${boundary}"`,
  ];
  const parts = [part('text/plain', text), part('text/html', html), `--${boundary}--`];
  return [...headers.map((header) => foldLines(header)), '', ...parts, ''].join('\r\n');
}
