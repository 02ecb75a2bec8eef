import { and, eq, sql } from 'drizzle-orm';
import * as z from 'zod';
import { change, findEarlier } from '../../db/change.ts';
import type { Surface } from '../../db/events.ts';
import { asValue, db, nothing, only } from '../../db/query.ts';
import { read } from '../../db/read.ts';
import { rule } from '../../db/rule.ts';
import { unlessRefused } from '../../refusal.ts';
import type { Actor } from '../access/caller.ts';
import { isAdmin } from '../access/rules.ts';
import type { Context } from '../context.ts';
import { newLinkCode, UNLINKED } from '../discord-accounts/code.ts';
import * as field from '../fields.ts';
import { newNonce } from '../secrets.ts';
import { users } from './accounts.sql.ts';
import { confirmation } from './confirm.ts';
import { setPassword } from './password.ts';
import { exists, logsInHere, outranks } from './rules.ts';
import { mailsTo, readToken, tokenUrl } from './tokens.ts';
import { ofUser, type UserId } from './user.ts';

export const forgotInput = field.withAliases(
  field.CHALLENGE_ALIAS,
  z.object({ email: field.email, ...field.challenge }),
);
export const resetInput = z.object({ token: field.filled(), password: field.password });

// Asking again keeps the nonce, or a stranger could end the link that its owner is about to use.
const keepResetNonce = (ctx: Context, id: UserId) =>
  db
    .update(users)
    .set({ reset_nonce: sql`coalesce(${users.reset_nonce}, ${newNonce(ctx)})` })
    .where(eq(users.id, id));

/** It answers alike whether or not the address is known, and whether or not its mails are capped. */
export async function forgotPassword(ctx: Context, actor: Actor, input: z.output<typeof forgotInput>): Promise<void> {
  await ctx.passChallenge(input.turnstile_token);
  const id = sql`(select id from users where email = ${input.email} and external_id is null)`;
  const mails = mailsTo(ctx, 'reset', input.email);
  const requested = change(ctx, {
    require: rule(sql`${id} is not null and ${mails.hasRoom.holds}`, 'NOT_FOUND'),
    event: { type: 'user.reset_requested', by: actor, userId: id },
    write: [mails.count(), keepResetNonce(ctx, id)],
  });
  await unlessRefused(requested, 'NOT_FOUND');
}

/** A link that sets someone's password, for an admin to hand over where mail does not reach. */
export const makePasswordLink = (ctx: Context, actor: Actor, id: UserId): Promise<string> =>
  change(ctx, {
    require: [isAdmin(ctx, actor), exists(id), outranks(ctx, actor, id), logsInHere(id)],
    event: { type: 'user.password_link_made', by: actor, userId: id },
    write: [keepResetNonce(ctx, id)],
    result: only(
      db
        .select({ user: users, maker: asValue<string | null>(actor.key?.id ?? actor.userId) })
        .from(users)
        .where(eq(users.id, id)),
    ).map(({ user, maker }) => tokenUrl(ctx, 'password', user.id, user.reset_nonce ?? '', ctx.now(), maker)),
    once: false,
  });

const SETS_A_PASSWORD = ['reset', 'welcome', 'password'] as const;

export const checkResetToken = (ctx: Context, token: string): Promise<void> =>
  read(ctx, { require: readToken(ctx, token, ...SETS_A_PASSWORD).isLive, result: nothing });

export async function resetPassword(
  ctx: Context,
  surface: Surface,
  { token, password }: z.output<typeof resetInput>,
): Promise<void> {
  const checked = checkResetToken(ctx, token);
  // A second click finds the token spent, by the first.
  const [earlier] = await Promise.all([findEarlier(ctx), checked.catch(() => {})]);
  if (earlier) return;
  await checked;

  const hash = await ctx.passwords.hash(password);
  const { id, kind, isLive } = readToken(ctx, token, ...SETS_A_PASSWORD);
  const about = { by: { userId: id, surface }, userId: id };
  const mailed = kind !== 'password' && confirmation(ctx, id);
  // Whoever registered may not be who owns the address. What they held of the account ends here.
  const wasUnconfirmed = sql`not ${users.email_verified}`;
  // With no password yet, nobody has held it: it was imported.
  const wasHeld = sql`${wasUnconfirmed} and ${users.password_hash} is not null`;
  return change(ctx, {
    require: isLive,
    event: { type: 'user.password_changed', ...about, data: { reset: true } },
    also: mailed
      ? [
          {
            type: 'user.unlinked',
            ...about,
            for: sql`where ${ofUser(id, sql`${wasHeld} and ${users.discord_id} is not null`)}`,
          },
          {
            type: 'user.updated',
            ...about,
            data: { fields: ['email_verified'] },
            for: sql`where ${ofUser(id, wasUnconfirmed)}`,
          },
          mailed.approval,
        ]
      : [],
    afterJobs: [
      mailed && [
        db
          .update(users)
          .set({ ...UNLINKED, status_nonce: newNonce(ctx), ...newLinkCode(ctx) })
          .where(and(eq(users.id, id), wasHeld)),
        mailed.write,
      ],
      setPassword(id, hash),
    ],
  });
}
