import { inArray, type SQL, sql } from 'drizzle-orm';
import type * as z from 'zod';
import { change } from '../../db/change.ts';
import { subjectsOf } from '../../db/events.ts';
import { db } from '../../db/query.ts';
import { rule } from '../../db/rule.ts';
import type { Actor } from '../access/caller.ts';
import type { Context } from '../context.ts';
import { byIdOrCode, codeIsFree, drawingCodes, foldCode, newCode, TOKEN_LENGTH } from './codes.ts';
import { consult } from './hooks.ts';
import { aboutInvite, type Invite, selectInvite } from './invite.ts';
import { invites } from './invites.sql.ts';
import { invitationMail } from './mailing.ts';
import { inviteOptions, ONE_USE } from './options.ts';
import { CANNOT_ISSUE, couldIssue, manages, mayInvite, whyDead } from './rules.ts';
import { inviteStatus, makerCouldStillIssue, ofInvite } from './status.ts';

export const renewInput = inviteOptions.pick({ email: true });

/** An expired invite can come back, and so can a declined one, for someone else. One that was refunded cannot. */
function isRenewable(ctx: Context, email: SQL): SQL {
  const status = inviteStatus(ctx);
  const wasRefunded = ctx.settings.REFUND_UNUSED_INVITES ? invites.from_allowance : sql`false`;
  return sql`${makerCouldStillIssue(ctx.settings)} and (${status} = 'pending'
    or not ${wasRefunded} and (${status} = 'expired' or ${status} = 'rejected' and ${email} is not ${invites.email}))`;
}

/** An expiry that is still ahead stays. Otherwise the invite gets the usual lifetime, or failing that its last. */
function nextExpiry({ settings, now }: Context, email: SQL): SQL {
  const usual = sql`iif(${email} is not null and not ${invites.from_allowance}, ${settings.EMAIL_INVITE_TTL}, ${settings.INVITE_TTL})`;
  return sql`iif(${invites.expires_at} <= ${now()}, ${now()} + coalesce(${usual}, ${invites.expires_at} - ${invites.created_at}), ${invites.expires_at})`;
}

/** Gives an unused invite a new code, which ends the old one, and optionally a new address or none. */
export const renewInvite = (
  ctx: Context,
  actor: Actor,
  idOrCode: string,
  input: z.output<typeof renewInput>,
): Promise<Invite> =>
  drawingCodes(async () => {
    const which = byIdOrCode(ctx, idOrCode);
    const email = input.email === undefined ? sql`${invites.email}` : sql`${input.email}`;
    const [code, token] = [await newCode(ctx), await newCode(ctx, 'token')];
    const ofSameKind = (as: (text: string) => string) =>
      sql`iif(length(${invites.code}) = ${TOKEN_LENGTH}, ${as(token)}, ${as(code)})`;
    const mail = invitationMail(ctx, actor, ofInvite(which, sql`${email} is not null`));
    const require = [
      manages(ctx, actor, which),
      mayInvite(ctx, actor),
      rule(ofInvite(which, couldIssue(ctx, actor)), 'FORBIDDEN', { message: CANNOT_ISSUE }),
      rule(ofInvite(which, sql`${invites.uses} = 0`), 'INVITE_USED'),
      { holds: ofInvite(which, isRenewable(ctx, email)), otherwise: () => whyDead(ctx, which) },
      rule(ofInvite(which, sql`${email} is null or ${invites.max_uses} = 1`), 'VALIDATION_FAILED', {
        field: 'email',
        message: ONE_USE,
      }),
      mail.isAllowed,
      [code, token].map(codeIsFree),
    ];
    const amend = (invite: Invite): Invite => (input.email === undefined ? invite : { ...invite, email: input.email });
    return change(ctx, {
      require: [require, await consult(ctx, 'Create', { actor, require, invite: which, amend })],
      event: aboutInvite('invite.renewed', actor, which),
      write: [
        mail.count,
        db
          .update(invites)
          .set({
            code: ofSameKind(String),
            code_key: ofSameKind(foldCode),
            email,
            expires_at: nextExpiry(ctx, email),
            ended: null,
            ended_at: null,
          })
          .where(which),
      ],
      result: ({ changeId }) => selectInvite(ctx, actor, inArray(invites.id, subjectsOf(changeId, 'invite_id'))),
    });
  });
