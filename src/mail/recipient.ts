import { users } from '../core/accounts/accounts.sql.ts';
import { tokenUrl } from '../core/accounts/tokens.ts';
import type { Context } from '../core/context.ts';
import { events } from '../core/events/events.sql.ts';
import type { Letter } from './message.ts';

/** The fields of a payload for a mail to a user. */
export const recipient = {
  to: users.email,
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

/** The link that confirms their address, if it needs confirming. */
export const confirmLink = (ctx: Context, { id, email_nonce, at }: Recipient): Letter['body'][number] =>
  email_nonce && { label: ctx.t('Confirm your email'), url: tokenUrl(ctx, 'confirm', id, email_nonce, at) };
