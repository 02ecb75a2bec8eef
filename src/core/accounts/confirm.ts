import { eq, sql } from 'drizzle-orm';
import * as z from 'zod';
import { change } from '../../db/change.ts';
import type { FurtherEvent, Surface } from '../../db/events.ts';
import { db, type Statement } from '../../db/query.ts';
import { type Rule, rule } from '../../db/rule.ts';
import { HOUR } from '../../settings/duration.ts';
import { phrase } from '../../wording/translate.ts';
import { type Actor, system } from '../access/caller.ts';
import { ownsAccount } from '../access/rules.ts';
import { isApplicant } from '../applications/stage.ts';
import type { Context } from '../context.ts';
import * as field from '../fields.ts';
import { limit } from '../rate-limits/rate-limit.ts';
import { newNonce } from '../secrets.ts';
import { users } from './accounts.sql.ts';
import { readToken } from './tokens.ts';
import { ofUser, selectUser, type User } from './user.ts';

export const tokenInput = z.object({ token: field.filled() });

export const canMail = (ctx: Context): Rule =>
  rule(ctx.sendsMail, 'FORBIDDEN', { message: phrase("This site doesn't send email.") });

/** What follows when a mailed token proves an address. Someone who needed no review is approved by it. */
export function confirmation(ctx: Context, id: string): { approval: FurtherEvent; write: Statement } {
  const wasAllThatLacked = sql`(${users.approve_on_confirm} and ${isApplicant})`;
  return {
    approval: {
      type: 'user.approved',
      by: system(ctx),
      userId: id,
      data: { automatic: true, by_confirming: true },
      for: sql`where ${ofUser(id, wasAllThatLacked)}`,
    },
    write: db
      .update(users)
      .set({
        email_verified: true,
        email_nonce: null,
        approved_at: sql`iif(${wasAllThatLacked}, ${ctx.now()}, ${users.approved_at})`,
      })
      .where(eq(users.id, id)),
  };
}

export function confirmAddress(ctx: Context, surface: Surface, { token }: z.output<typeof tokenInput>): Promise<User> {
  const { id, isLive } = readToken(ctx, token, 'confirm');
  const { approval, write } = confirmation(ctx, id);
  return change(ctx, {
    require: isLive,
    event: { type: 'user.updated', by: { userId: id, surface }, userId: id, data: { fields: ['email_verified'] } },
    also: [approval],
    write: [write],
    result: selectUser(ctx, id),
  });
}

/** Mails the confirmation link again. Earlier ones keep working until they expire. */
export function requestConfirmation(ctx: Context, actor: Actor): Promise<void> {
  const requests = limit(ctx, 'confirmation mails', actor.userId, 3, HOUR);
  return change(ctx, {
    require: [
      ownsAccount(actor),
      canMail(ctx),
      rule(ofUser(actor.userId, sql`not ${users.email_verified}`), 'ALREADY_DECIDED', {
        message: phrase('Your email is already confirmed.'),
      }),
      requests.hasRoom,
    ],
    event: { type: 'user.confirmation_requested', by: actor, userId: actor.userId },
    write: [
      requests.count(),
      db
        .update(users)
        .set({ email_nonce: sql`coalesce(${users.email_nonce}, ${newNonce(ctx)})` })
        .where(eq(users.id, actor.userId)),
    ],
  });
}
