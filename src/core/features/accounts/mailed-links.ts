// An email can wait for days while the provider is down. These check, just before it is sent, that its links still work.

import type { SQL } from 'drizzle-orm';
import { and, eq, sql } from 'drizzle-orm';
import { asBoolean } from '../../../db/fields.ts';
import { selectFirst, selectValue } from '../../../db/select.ts';
import type { Context } from '../../engine/context.ts';
import { isApplicant, mailableEmail } from '../../model/users/row.ts';
import { users } from '../../model/users/users.sql.ts';
import type { Recipient } from './recipient.ts';
import type { TokenKind } from './tokens.ts';
import { tokenLifetime } from './tokens.ts';

/** Keeps the payload only while a condition holds. */
export const keepIf = async <Payload>(ctx: Context, payload: Payload, condition: SQL): Promise<Payload | undefined> =>
  (await ctx.db.read(selectValue(asBoolean(condition)))) ? payload : undefined;

/**
 * When a link's lifetime starts. For a late email it moves forward by quarters of that lifetime, so that most of it is
 * left, and a prompt retry still sends the same link.
 */
export function linkStart(ctx: Context, kind: TokenKind, requestedAt: number): number {
  const step = tokenLifetime(kind) / 4;
  return requestedAt + Math.floor(Math.max(0, ctx.now() - requestedAt) / step) * step;
}

/** The values that a user's links depend on, as they are now. It is undefined if the email is no longer theirs. */
export const findCurrentLinks = (ctx: Context, { id, to }: Recipient) =>
  ctx.db.read(
    selectFirst(
      {
        email_nonce: users.email_nonce,
        status_nonce: users.status_nonce,
        link_nonce: users.link_nonce,
        link_code_hash: users.link_code_hash,
        server_invite: openServerInviteCode(ctx),
        is_applicant: asBoolean(isApplicant),
      },
      { from: users, where: and(eq(users.id, id), eq(mailableEmail, to)) },
    ),
  );

/** Over the columns of `users`. */
export const openServerInviteCode = (ctx: Context): SQL<string | null> =>
  sql`(select code from server_invites where user_id = ${users.id} and expires_at > ${ctx.now()})`;

/** Renews the link that confirms their email, or leaves it out if it has been used or replaced. */
export const withConfirmLink = <Payload extends Recipient>(
  ctx: Context,
  payload: Payload,
  current: { email_nonce: string | null },
): Payload =>
  payload.email_nonce && payload.email_nonce === current.email_nonce
    ? { ...payload, at: linkStart(ctx, 'confirm', payload.at) }
    : { ...payload, email_nonce: null };
