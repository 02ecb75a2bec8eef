import { html } from 'hono/html';
import type { Context } from '../core/engine/context.ts';
import type { DestinationResponse } from '../core/engine/destination.ts';
import type { MailContent } from '../core/engine/jobs/mail.ts';

export interface Mail {
  to: string;
  subject: string;
  text: string;
  html: string;
  /** The same for every attempt to send this email. Pass it to the provider as the idempotency key. */
  key: string;
}

export type SendMail = (mail: Mail, ctx: Context) => Promise<DestinationResponse>;

/** Providers quote the recipient's email in their errors, and a job's error message is stored. */
export const redactEmails = (text: string): string => text.replace(/\S+@\S+/g, '(email)').slice(0, 300);

export const withFullStop = (text: string): string => text.replace(/(?<![.!?])$/, '.');

type Part = Exclude<MailContent['body'][number], false | null | undefined>;

function partToText(part: Part): string {
  if (typeof part === 'string') return part;
  if ('url' in part) return `${part.label}:\n${part.url}`;
  return 'quote' in part ? part.quote.replace(/^/gm, '> ') : part.code;
}

function partToHtml(part: Part) {
  if (typeof part === 'string') return html`<p>${part}</p>`;
  if ('quote' in part)
    return html`<blockquote style="margin:16px 0;padding-left:14px;border-left:3px solid #d4d4d8;white-space:pre-wrap">${part.quote}</blockquote>`;
  if ('code' in part)
    return html`<p><code style="padding:8px 12px;border-radius:6px;background:#f4f4f5">${part.code}</code></p>`;
  return html`<p style="margin:24px 0"><a href="${part.url}" style="padding:11px 18px;border-radius:8px;background:#18181b;color:#fff;font-weight:600;text-decoration:none">${part.label}</a></p>`;
}

export function renderMail(ctx: Context, to: string, key: string, { subject, body }: MailContent): Mail {
  const parts = body.filter((part): part is Part => !!part);
  const { SITE_NAME } = ctx.settings;
  const page = html`<!doctype html><html><body style="margin:0;padding:24px;font:16px/1.55 system-ui,sans-serif;color:#18181b"><div style="max-width:520px;margin:auto"><p style="font-weight:700">${SITE_NAME}</p>${parts.map(partToHtml)}</div></body></html>`;
  return {
    to,
    key,
    subject: subject.replace(/\s+/g, ' '),
    text: `${parts.map(partToText).join('\n\n')}\n`,
    html: String(page),
  };
}

export interface Sender {
  name?: string;
  email: string;
}

/** Splits MAIL_FROM. */
export function parseSender(text: string): Sender {
  const [, name, email = text] = /^"?(.*?)"?\s*<(.+)>$/.exec(text) ?? [];
  return { name, email };
}
