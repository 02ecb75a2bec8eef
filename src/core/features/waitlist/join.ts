import { eq, ne, not, sql } from 'drizzle-orm';
import * as z from 'zod';
import { db } from '../../../db/query.ts';
import { rowWhere } from '../../../db/row.ts';
import { allOf } from '../../../db/sql.ts';
import { unlessRefused } from '../../../refusal.ts';
import { DAY } from '../../../settings/duration.ts';
import { verifyCaptcha } from '../../engine/callers/captcha.ts';
import type { Context } from '../../engine/context.ts';
import { thisChange } from '../../engine/events/this-change.ts';
import * as field from '../../engine/fields.ts';
import { change } from '../../engine/operations/change.ts';
import { strangerMailLimits } from '../../engine/rate-limits/daily-mail.ts';
import { rateLimited } from '../../engine/rate-limits/failed-attempts.ts';
import { mailLimit, publicFormLimits } from '../../engine/rate-limits/rate-limit.ts';
import { rule } from '../../engine/rule.ts';
import { newNonce, signLink } from '../../engine/secrets.ts';
import { users } from '../../model/users/users.sql.ts';
import { waitlistOperation } from './enabled.ts';
import { WaitlistJoined, WaitlistRequested } from './events.ts';
import { waitlist, waitlistRequests } from './waitlist.sql.ts';

export const TIME_TO_CONFIRM = 3 * DAY;

export const joinInput = field.withAliases(
  field.CAPTCHA_ALIAS,
  z.object({ email: field.email, message: field.note, ...field.captcha }),
);

export const waitlistConfirmUrl = (ctx: Context, id: string, nonce: string, createdAt: number): string =>
  `${ctx.settings.PUBLIC_URL}/waitlist/confirm?token=${signLink(ctx, 'waitlist', { id, nonce, expiresAt: createdAt + TIME_TO_CONFIRM })}`;

/** The response is the same for a new email, one that is on the list, and a member's. */
export const joinWaitlist = waitlistOperation(
  'anyone',
  async (ctx, caller, { email, message, turnstile_token }: z.output<typeof joinInput>): Promise<void> => {
    await verifyCaptcha(ctx, caller, turnstile_token);
    const id = ctx.newId();
    const existing = rowWhere(waitlist, eq(waitlist.email, email));
    const hasAccount = rowWhere(users, eq(users.email, email)).exists;
    const isListed = existing.matches(ne(waitlist.status, 'unconfirmed'));
    const mails = mailLimit(ctx, 'waitlist', email);
    const limits = [...publicFormLimits(ctx, caller, 'waitlist requests'), ...strangerMailLimits(ctx, caller)];
    const expires_at = new Date(ctx.now() + TIME_TO_CONFIRM);
    // On a site that sends no mail, there is no way to confirm.
    const state = ctx.sendsMail
      ? { status: 'unconfirmed' as const, kept_until: expires_at }
      : { status: 'waiting' as const, kept_until: null, message: message ?? null };
    const entry_id = sql`coalesce(${existing.get(waitlist.id)}, ${id})`;
    const idempotency_key = ctx.idempotency?.key;
    const isRepeat = rowWhere(waitlistRequests, eq(waitlistRequests.entry_id, entry_id)).matches(
      sql`${waitlistRequests.idempotency_key} = ${idempotency_key ?? null}`,
    );
    const mustBeNew = rule(allOf(not(hasAccount), not(isListed), not(isRepeat), mails.hasRoom), 'NOT_FOUND');
    const data = { entry_id };

    const requested = change(ctx, caller, {
      // A request that is ignored counts like any other, or the limit would show which emails are members'.
      require: rateLimited(limits, mustBeNew),
      events: [ctx.sendsMail ? WaitlistRequested({ data }) : WaitlistJoined({ data })],
      write: [
        mails.count(),
        limits.map((limit) => limit.count()),
        db
          .insert(waitlist)
          .values({ id, email, nonce: newNonce(ctx), created_at: new Date(ctx.now()), ...state })
          .onConflictDoUpdate({ target: waitlist.email, set: state }),
        ctx.sendsMail &&
          db
            .insert(waitlistRequests)
            .values({ event_id: thisChange.id, entry_id, nonce: newNonce(ctx), message, idempotency_key, expires_at }),
      ],
      // For the same reason, a repeat is ignored and counted. A replay would not count it.
      idempotencyKey: false,
    });
    await unlessRefused(requested, 'NOT_FOUND');
  },
);
