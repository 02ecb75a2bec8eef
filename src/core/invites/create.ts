import { eq } from 'drizzle-orm';
import type * as z from 'zod';
import { change } from '../../db/change.ts';
import type { FurtherEvent } from '../../db/events.ts';
import { db, type Statement } from '../../db/query.ts';
import { type Rules, rule } from '../../db/rule.ts';
import type { Actor } from '../access/caller.ts';
import { isMember, isStaff } from '../access/rules.ts';
import { hasInviteLeft, sealRefunds } from '../allowance/allowance.ts';
import type { Context } from '../context.ts';
import { codeIsFree, drawingCodes, newCode } from './codes.ts';
import { consult } from './hooks.ts';
import { type Invite, selectInvite } from './invite.ts';
import { invites } from './invites.sql.ts';
import { invitationMail } from './mailing.ts';
import { asInvite, type InviteOptions, inviteOptions, type NewInvite, newInvite, type Source } from './options.ts';
import { CANNOT_ISSUE, couldIssue, makerOf, mayInvite, powersOf } from './rules.ts';

export const generateInput = inviteOptions.pick({ email: true, note: true, role: true });

/** A one-use invite from the member's own allowance. */
export const generateInvite = (ctx: Context, actor: Actor, input: z.output<typeof generateInput>): Promise<Invite> =>
  issue(ctx, actor, input, 'allowance', () => ({
    who: isMember(actor),
    limit: hasInviteLeft(ctx, actor),
    write: sealRefunds(ctx, actor.userId),
  }));

/** An invite with any options, outside the allowance. */
export const createInvite = (ctx: Context, actor: Actor, options: InviteOptions): Promise<Invite> =>
  issue(ctx, actor, options, 'staff', () => ({ who: isStaff(ctx, actor) }));

/** What one way of issuing an invite adds to the rules and writes that they all share. */
interface Terms {
  who: Rules;
  limit?: Rules;
  also?: FurtherEvent;
  write?: Statement[];
}

export function issue(
  ctx: Context,
  actor: Actor,
  options: InviteOptions,
  source: Source,
  termsFor: (invite: NewInvite) => Terms,
): Promise<Invite> {
  async function attempt(): Promise<Invite> {
    const invite = newInvite(ctx, options.code ?? (await newCode(ctx, options.token_type)), options, source);
    const terms = termsFor(invite);
    const mail = invite.email ? invitationMail(ctx, actor) : undefined;
    const require = [
      terms.who,
      mayInvite(ctx, actor),
      rule(couldIssue(ctx, actor, powersOf(invite)), 'FORBIDDEN', { message: CANNOT_ISSUE }),
      terms.limit,
      mail?.isAllowed,
      codeIsFree(invite.code),
    ];
    return change(ctx, {
      require: [
        require,
        await consult(ctx, 'Create', { actor, require, invite: (maker) => asInvite(ctx, invite, maker) }),
      ],
      event: { type: 'invite.created', by: actor, userId: actor.userId, inviteId: invite.id },
      also: [terms.also],
      write: [terms.write, mail?.count, db.insert(invites).values({ ...invite, ...makerOf(actor) })],
      result: ({ inviteId }) => selectInvite(ctx, actor, eq(invites.id, inviteId)),
    });
  }
  return options.code ? attempt() : drawingCodes(attempt);
}
