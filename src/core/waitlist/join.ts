import { eq, ne, not, sql } from 'drizzle-orm';
import * as z from 'zod';
import { db } from '../../db/query.ts';
import { rowWhere } from '../../db/row.ts';
import { allOf } from '../../db/sql.ts';
import { unlessRefused } from '../../refusal.ts';
import { DAY } from '../../settings/duration.ts';
import { users } from '../accounts/accounts.sql.ts';
import { mustBeValidToken } from '../accounts/tokens.ts';
import { verifyCaptcha } from '../captcha.ts';
import type { Context } from '../context.ts';
import * as field from '../fields.ts';
import { change } from '../operations/change.ts';
import { operation } from '../operations/operation.ts';
import { rule } from '../operations/rule.ts';
import { mailLimit, publicFormLimit } from '../rate-limits/rate-limit.ts';
import { newNonce, readLink, signLink } from '../secrets.ts';
import { WaitlistJoined, WaitlistRequested } from './events.ts';
import { waitlist } from './waitlist.sql.ts';

const TIME_TO_CONFIRM = 3 * DAY;

export const joinInput = field.withAliases(
  field.CAPTCHA_ALIAS,
  z.object({ email: field.email, message: field.note, ...field.captcha }),
);

export const waitlistConfirmUrl = (ctx: Context, id: string, nonce: string, createdAt: number): string =>
  `${ctx.settings.PUBLIC_URL}/waitlist/confirm?token=${signLink(ctx, 'waitlist', { id, nonce, expiresAt: createdAt + TIME_TO_CONFIRM })}`;

/** The response is the same for a new email, one that is on the list, and a member's. */
export const joinWaitlist = operation(
  'anyone',
  async (ctx, caller, { email, message, turnstile_token }: z.output<typeof joinInput>): Promise<void> => {
    await verifyCaptcha(ctx, caller, turnstile_token);
    const id = ctx.newId();
    const existing = rowWhere(waitlist, eq(waitlist.email, email));
    const hasAccount = rowWhere(users, eq(users.email, email)).exists;
    const isListed = existing.matches(ne(waitlist.status, 'unconfirmed'));
    const mails = mailLimit(ctx, 'waitlist', email);
    const requests = publicFormLimit(ctx, caller, 'waitlist requests');
    // On a site that sends no mail, there is no way to confirm.
    const state = ctx.sendsMail
      ? { status: 'unconfirmed' as const, kept_until: new Date(ctx.now() + TIME_TO_CONFIRM) }
      : { status: 'waiting' as const, kept_until: null };
    const data = { entry_id: sql`coalesce(${existing.get(waitlist.id)}, ${id})` };

    const requested = change(ctx, caller, {
      require: [requests?.mustHaveRoom, rule(allOf(not(hasAccount), not(isListed), mails.hasRoom), 'NOT_FOUND')],
      events: [ctx.sendsMail ? WaitlistRequested({ data }) : WaitlistJoined({ data })],
      write: [
        mails.count(),
        requests?.count(),
        db
          .insert(waitlist)
          .values({ id, email, message, nonce: newNonce(ctx), created_at: new Date(ctx.now()), ...state })
          // The first message stays, because anyone can send a second while the email's owner is about to confirm.
          .onConflictDoUpdate({ target: waitlist.email, set: state }),
      ],
    });
    await unlessRefused(requested, 'NOT_FOUND');
  },
);

export const confirmWaitlistEntry = operation('anyone', (ctx, caller, token: string): Promise<void> => {
  const { id = '', nonce = '' } = readLink(ctx, 'waitlist', token) ?? {};
  const entry = rowWhere(waitlist, eq(waitlist.id, id));
  const isAwaitingThisToken = entry.matches(allOf(eq(waitlist.nonce, nonce), eq(waitlist.status, 'unconfirmed')));
  return change(ctx, caller, {
    require: mustBeValidToken(ctx, caller, isAwaitingThisToken),
    events: [WaitlistJoined({ data: { entry_id: id } })],
    write: entry.update({ status: 'waiting', kept_until: null }),
  });
});
