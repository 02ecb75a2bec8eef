import { and, eq, sql } from 'drizzle-orm';
import * as z from 'zod';
import { change } from '../../db/change.ts';
import { db } from '../../db/query.ts';
import { rule } from '../../db/rule.ts';
import { unlessRefused } from '../../refusal.ts';
import { DAY } from '../../settings/duration.ts';
import type { Actor } from '../access/caller.ts';
import { mailsTo, tokenIsLive } from '../accounts/tokens.ts';
import type { Context } from '../context.ts';
import * as field from '../fields.ts';
import { floodLimit } from '../rate-limits/rate-limit.ts';
import { newNonce, readLink, signLink } from '../secrets.ts';
import { waitlist } from './waitlist.sql.ts';

const TIME_TO_CONFIRM = 3 * DAY;

export const joinInput = field.withAliases(
  field.CHALLENGE_ALIAS,
  z.object({ email: field.email, message: field.remark, ...field.challenge }),
);

export const confirmUrl = (ctx: Context, id: string, nonce: string, madeAt: number): string =>
  `${ctx.settings.PUBLIC_URL}/waitlist/confirm?token=${signLink(ctx, 'waitlist', { id, nonce, expiresAt: madeAt + TIME_TO_CONFIRM })}`;

/** It answers alike for a new address, a listed one and a member's. Where no mail is sent, there is nothing to confirm. */
export async function joinWaitlist(ctx: Context, actor: Actor, input: z.output<typeof joinInput>): Promise<void> {
  await ctx.passChallenge(input.turnstile_token);
  const { email, message } = input;
  const id = ctx.newId();
  const mails = mailsTo(ctx, 'waitlist', email);
  const state = ctx.sendsMail
    ? { status: 'unconfirmed' as const, kept_until: new Date(ctx.now() + TIME_TO_CONFIRM) }
    : { status: 'waiting' as const, kept_until: null };
  const flood = floodLimit(ctx, 'waitlist requests');
  const requested = change(ctx, {
    require: [
      flood?.hasRoom,
      rule(
        sql`not exists (select 1 from users where email = ${email}) and ${mails.hasRoom.holds}
        and not exists (select 1 from waitlist where email = ${email} and status != 'unconfirmed')`,
        'NOT_FOUND',
      ),
    ],
    event: {
      type: ctx.sendsMail ? 'waitlist.requested' : 'waitlist.joined',
      by: actor,
      data: sql`json_object('entry_id', coalesce((select id from waitlist where email = ${email}), ${id}))`,
    },
    write: [
      mails.count(),
      flood?.count(),
      db
        .insert(waitlist)
        .values({ id, email, message, nonce: newNonce(ctx), created_at: new Date(ctx.now()), ...state })
        // The first message stays: anyone can send a second, and the owner may be about to confirm.
        .onConflictDoUpdate({ target: waitlist.email, set: state }),
    ],
  });
  await unlessRefused(requested, 'NOT_FOUND');
}

export function confirmEntry(ctx: Context, actor: Actor, token: string): Promise<void> {
  const { id = '', nonce = '' } = readLink(ctx, 'waitlist', token) ?? {};
  const entry = and(eq(waitlist.id, id), eq(waitlist.nonce, nonce), eq(waitlist.status, 'unconfirmed'));
  return change(ctx, {
    require: tokenIsLive(ctx, sql`exists (select 1 from ${waitlist} where ${entry})`),
    event: { type: 'waitlist.joined', by: actor, data: { entry_id: id } },
    write: [db.update(waitlist).set({ status: 'waiting', kept_until: null }).where(entry)],
  });
}
