import type { SQL } from 'drizzle-orm';
import { gt, lt, not, sql } from 'drizzle-orm';
import * as z from 'zod';
import { combine } from '../../../db/query.ts';
import { selectOne } from '../../../db/select.ts';
import { phrase } from '../../../wording/translate.ts';
import { rankOf } from '../../engine/callers/roles.ts';
import { thisChange } from '../../engine/events/this-change.ts';
import { change } from '../../engine/operations/change.ts';
import { operation } from '../../engine/operations/operation.ts';
import { redirectAfterJoining } from '../../engine/redirects.ts';
import { rule, toCheck } from '../../engine/rule.ts';
import { homePath } from '../../model/apps/access.ts';
import { addedGroups, lacksAnyOf } from '../../model/groups/membership.ts';
import { InviteAccepted } from '../../model/invites/events.ts';
import { invites } from '../../model/invites/invites.sql.ts';
import { mustHaveRoleListedIn } from '../../model/invites/permissions.ts';
import { inviteByCode } from '../../model/invites/row.ts';
import { UserUpdated } from '../../model/users/events.ts';
import { mustNotBeCreatorOfKey, mustNotMakeAdminByApiKey } from '../../model/users/role-rules.ts';
import { userById } from '../../model/users/row.ts';
import { selectUser } from '../../model/users/select.ts';
import { userShape } from '../../model/users/shapes.ts';
import { users } from '../../model/users/users.sql.ts';
import { extensionByInvite } from '../membership/expiry.ts';
import { runBeforeHooks } from './hooks.ts';

export const acceptedShape = z.object({ user: userShape, redirect_to: z.string() });

/**
 * Gives a member the invite's groups, its role if that is higher, and its duration if that ends later than theirs.
 * Someone with no account accepts an invite by registering: see flows/registration.
 */
export const acceptInvite = operation(
  'member',
  async (ctx, caller, code: string): Promise<z.output<typeof acceptedShape>> => {
    const invite = inviteByCode(ctx, code);
    const member = userById(ctx, caller.userId);
    const raisesRole = gt(invite.rank, member.rank);
    const addsGroup = lacksAnyOf(member.id, invite.groups);
    const extension = extensionByInvite(ctx, member, invite);
    const require = [
      invite.mustBeVisibleTo(caller),
      // One use per member, so a demoted member can't reuse the invite.
      rule(not(invite.hasBeenUsedBy(member)), 'ALREADY_ACCEPTED', {
        message: phrase("You've already used this invite."),
      }),
      invite.mustBeUsable(),
      invite.mustBeForProvenEmailOf(member),
      mustHaveRoleListedIn(ctx, caller, 'CAN_ACCEPT_INVITE'),
      mustNotMakeAdminByApiKey(caller, invite.role),
      mustNotBeCreatorOfKey(caller, member.id),
      invite.mustNotBeFromKeyOf(member),
      member.mustNotBecomeExternalAdmin(invite.role),
    ];
    // An invite that would give them nothing is refused, so that no use is wasted.
    const mustGiveSomething = (gives: SQL) => rule(gives, 'ALREADY_ACCEPTED');
    const mustPassHooks = await runBeforeHooks(ctx, caller, 'Accept', {
      invite,
      require: [require, mustGiveSomething(sql`${raisesRole} or ${addsGroup} or ${extension.applies}`)],
    });
    const details = { userId: member.id, inviteId: invite.id };

    return change(ctx, caller, {
      require: [require, mustPassHooks],
      events: [
        InviteAccepted({ ...details, data: { new_account: false } }),
        UserUpdated({ ...details, data: { fields: ['role'], role: invite.role }, when: raisesRole }),
        UserUpdated({ ...details, data: { fields: ['groups'] }, when: addsGroup }),
      ],
      // The events have just worked out what it gives, so this rule is checked after them.
      write: [toCheck(mustGiveSomething(thisChange.hasEvent(UserUpdated))), invite.spendUse(member)],
      parts: [
        extension,
        // A pending role stays only while it is still the higher.
        member.accessChange(
          {
            role: invite.role,
            pending_role: sql`iif(${rankOf(ctx, users.pending_role)} > ${invite.rank}, pending_role, null)`,
          },
          lt(rankOf(ctx, users.role), invite.rank),
        ),
        addedGroups(member.id, invite.groups),
      ],
      result: combine({
        user: selectUser(ctx, member.id),
        redirect_to: selectOne({ code: invites.code, redirect_to: invites.redirect_to, home: homePath }, invite).map(
          (found) => redirectAfterJoining(ctx, found) ?? found.home,
        ),
      }),
    });
  },
);
