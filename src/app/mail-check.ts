// Lets `guestlist doctor` ask the Worker how it sends email, and have it send one. Only the Worker can run a
// `sendMail` hook or use Cloudflare's binding.

import { JobFailure } from '../core/engine/jobs/failure.ts';
import { readLink } from '../core/engine/secrets.ts';
import type { HttpContext } from '../http/context.ts';
import { renderMail } from '../mail/message.ts';
import { Refusal } from '../refusal.ts';
import type { Site } from './site.ts';

export const MAIL_CHECK_PATH = '/mail-check';

/** The token is signed with SECRET_KEY, for one recipient or for none. */
export const mailCheckPurpose = (to = ''): string => `check mail ${to}`;

export interface MailCheck {
  hasHook: boolean;
  /** Why the test email was not sent. */
  error?: string;
}

export async function answerMailCheck(c: HttpContext, { sendMail, hasMailHook }: Site): Promise<Response> {
  const [{ ctx }, to] = [c.var, c.req.query('to')];
  const claim = readLink(ctx, mailCheckPurpose(to), c.req.header('guestlist-signature') ?? '');
  if (!claim) throw new Refusal('NOT_FOUND');
  const answer: MailCheck = { hasHook: hasMailHook };
  if (to && (!sendMail || (!hasMailHook && ctx.settings.MAIL_PROVIDER === 'none')))
    answer.error = 'The Worker has no MAIL_PROVIDER and no sendMail hook.';
  else if (to) {
    const content = { subject: ctx.t('A test email from {site}'), body: [ctx.t('Email is set up correctly.')] };
    await sendMail?.(renderMail(ctx, to, `test-${claim.nonce}`, content), ctx).catch((error) => {
      if (!(error instanceof JobFailure)) throw error;
      answer.error =
        error.cause instanceof Error ? `The sendMail function failed: ${error.cause.message}` : error.message;
    });
  }
  return c.json(answer);
}
