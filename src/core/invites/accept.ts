import { eq, sql } from 'drizzle-orm';
import * as z from 'zod';
import { change } from '../../db/change.ts';
import { firstAsJson } from '../../db/frozen.ts';
import { db, gather } from '../../db/query.ts';
import { rule } from '../../db/rule.ts';
import { phrase } from '../../wording/translate.ts';
import type { Actor } from '../access/caller.ts';
import { rankOf } from '../access/roles.ts';
import { isMember, mayGiveRole } from '../access/rules.ts';
import { users } from '../accounts/accounts.sql.ts';
import { ofUser, selectUser, userShape } from '../accounts/user.ts';
import type { Context } from '../context.ts';
import { byCode } from './codes.ts';
import { consult } from './hooks.ts';
import { invites } from './invites.sql.ts';
import { destination, spendUse } from './redeem.ts';
import { isKnownTo, isLive, roleMay } from './rules.ts';
import { ofInvite } from './status.ts';

export const acceptedShape = z.object({ user: userShape, redirect_to: z.string() });

/** Gives a member the invite's role, if that is higher than theirs. Otherwise no use is spent. */
export async function acceptInvite(ctx: Context, actor: Actor, code: string): Promise<z.output<typeof acceptedShape>> {
  const which = byCode(ctx, code);
  const { userId } = actor;
  const [inviteId, role] = [ofInvite(which, invites.id), ofInvite(which, invites.role)];
  const require = [
    isMember(actor),
    isKnownTo(ctx, actor, which),
    // Or someone who was demoted could take their role back.
    rule(
      sql`not exists (select 1 from invite_uses where user_id = ${userId} and invite_id = ${inviteId})`,
      'ALREADY_ACCEPTED',
      {
        message: phrase("You've already used this invite."),
      },
    ),
    isLive(ctx, which),
    roleMay(ctx, actor, 'ACCEPT'),
    mayGiveRole(actor, role, ofUser(userId, users.external_id)),
    rule(sql`${rankOf(ctx, role)} > ${ofUser(userId, rankOf(ctx, users.role))}`, 'ALREADY_ACCEPTED'),
  ];
  return change(ctx, {
    require: [require, await consult(ctx, 'Accept', { actor, require, invite: which })],
    event: { type: 'invite.accepted', by: actor, userId, inviteId, data: { new_account: false } },
    also: [
      {
        type: 'user.updated',
        by: actor,
        userId,
        inviteId,
        data: sql`json_object('fields', json_array('role'), 'role', ${role})`,
      },
    ],
    write: [spendUse(ctx, which, userId), db.update(users).set({ role }).where(eq(users.id, userId))],
    result: gather({
      user: selectUser(ctx, userId),
      redirect_to: firstAsJson(
        { code: invites.code, redirect_to: invites.redirect_to },
        sql`from invites where ${which}`,
      ).map((invite) => destination(ctx, invite)),
    }),
  });
}
