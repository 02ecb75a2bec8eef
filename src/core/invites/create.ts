import { eq, sql } from 'drizzle-orm';
import type * as z from 'zod';
import { change } from '../../db/change.ts';
import { db, type Statement } from '../../db/query.ts';
import { type Rules, rule } from '../../db/rule.ts';
import type { Actor } from '../access/actor.ts';
import { isMember, isStaff } from '../access/rules.ts';
import { hasInviteLeft, sealRefunds } from '../allowance/allowance.ts';
import type { Context } from '../context.ts';
import { type Invite, selectInvite } from './invite.ts';
import { invites } from './invites.sql.ts';
import { type InviteOptions, inviteOptions, type NewInvite, newInvite } from './options.ts';
import { invitesAreEnabled, mayInvite, mayIssue } from './rules.ts';

export const generateInput = inviteOptions.pick({ email: true, note: true, role: true });

/** A one-use invite from the member's own allowance. */
export async function generateInvite(
  ctx: Context,
  actor: Actor,
  input: z.output<typeof generateInput>,
): Promise<Invite> {
  const invite = newInvite(ctx, input, 'allowance');
  return issue(ctx, actor, invite, {
    who: isMember(actor),
    limit: hasInviteLeft(ctx, actor),
    write: sealRefunds(ctx, actor.userId),
  });
}

/** An invite with any options, outside the allowance. */
export async function createInvite(ctx: Context, actor: Actor, options: InviteOptions): Promise<Invite> {
  return issue(ctx, actor, newInvite(ctx, options, 'staff'), { who: isStaff(ctx, actor) });
}

function issue(
  ctx: Context,
  actor: Actor,
  invite: NewInvite,
  terms: { who: Rules; limit?: Rules; write?: Statement[] },
): Promise<Invite> {
  const codeIsFree = rule(sql`not exists (select 1 from invites where code_key = ${invite.code_key})`, 'CODE_TAKEN', {
    field: 'code',
  });
  return change(ctx, {
    require: [
      terms.who,
      invitesAreEnabled(ctx),
      mayInvite(actor),
      mayIssue(ctx, actor, invite),
      terms.limit,
      codeIsFree,
    ],
    event: { type: 'invite.created', by: actor, userId: actor.userId, inviteId: invite.id },
    write: [terms.write, db.insert(invites).values({ ...invite, created_by_id: actor.userId })],
    result: ({ inviteId }) => selectInvite(ctx, actor, eq(invites.id, inviteId)),
  });
}
