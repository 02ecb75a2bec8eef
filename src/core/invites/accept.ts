import { eq, gt, not, sql } from 'drizzle-orm';
import * as z from 'zod';
import { combine } from '../../db/query.ts';
import { selectOne } from '../../db/select.ts';
import { phrase } from '../../wording/translate.ts';
import { mustNotBeCreatorOfKey, mustNotMakeAdminByApiKey } from '../access/rules.ts';
import { users } from '../accounts/accounts.sql.ts';
import { UserUpdated } from '../accounts/events.ts';
import { eventualRole, userById } from '../accounts/row.ts';
import { selectUser } from '../accounts/select.ts';
import { userShape } from '../accounts/shapes.ts';
import { addToGroups, lacksAnyOf } from '../groups/membership.ts';
import { extensionByInvite } from '../membership/expiry.ts';
import { endGrantsOutsideGroups } from '../oidc/end-grants.ts';
import { grants } from '../oidc/oidc.sql.ts';
import { change } from '../operations/change.ts';
import { operation } from '../operations/operation.ts';
import { rule } from '../operations/rule.ts';
import { homePath, redirectAfterJoining } from '../redirects.ts';
import { InviteAccepted } from './events.ts';
import { runBeforeHooks } from './hooks.ts';
import { invites } from './invites.sql.ts';
import { mustHaveRoleListedIn } from './permissions.ts';
import { inviteByCode } from './row.ts';

export const acceptedShape = z.object({ user: userShape, redirect_to: z.string() });

/**
 * Gives a member the invite's groups, its role if that is higher, and its duration if that ends later than theirs.
 * Someone with no account accepts an invite by registering: see accounts/register.ts.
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
      // An invite that would give them nothing is refused, so that no use is wasted.
      rule(sql`${raisesRole} or ${addsGroup} or ${extension.applies}`, 'ALREADY_ACCEPTED'),
    ];
    const details = { userId: member.id, inviteId: invite.id };

    return change(ctx, caller, {
      require: [require, await runBeforeHooks(ctx, caller, 'Accept', { invite, require })],
      events: [
        InviteAccepted({ ...details, data: { new_account: false } }),
        UserUpdated({ ...details, data: { fields: ['role'], role: invite.role }, when: raisesRole }),
        UserUpdated({ ...details, data: { fields: ['groups'] }, when: addsGroup }),
        UserUpdated({ ...details, data: { fields: ['expires_at'] }, when: extension.applies }),
      ],
      write: [
        invite.spendUse(member),
        extension.write,
        member.update({ role: invite.role }, raisesRole),
        addToGroups(member.id, invite.groups),
        member.update({ pending_role: null }, eq(eventualRole(ctx), users.role)),
        endGrantsOutsideGroups(eq(grants.user_id, member.id)),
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
