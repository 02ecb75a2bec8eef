import type { Context } from '../../engine/context.ts';
import { events } from '../../engine/events/events.sql.ts';
import type { MailContent } from '../../engine/jobs/mail.ts';
import { mailableEmail } from '../../model/users/row.ts';
import { users } from '../../model/users/users.sql.ts';
import { tokenUrl } from './tokens.ts';

/**
 * The payload fields that emails to a user share. `at` is the time of the event, from which a link's expiry is counted.
 */
export const recipientFields = {
  to: mailableEmail,
  id: users.id,
  name: users.name,
  email_nonce: users.email_nonce,
  at: events.created_at,
};

export interface Recipient {
  to: string;
  id: string;
  name: string;
  email_nonce: string | null;
  at: number;
}

export const greeting = ({ t }: Context, { name }: Recipient): string => t('Hi {name},', { name });

/** The link that confirms the user's email, or null if there is nothing to confirm. */
export const confirmEmailLink = (ctx: Context, { id, email_nonce, at }: Recipient): MailContent['body'][number] =>
  email_nonce && { label: ctx.t('Confirm your email'), url: tokenUrl(ctx, 'confirm', id, email_nonce, at) };
