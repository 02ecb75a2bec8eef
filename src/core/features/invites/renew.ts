import type { SQL } from 'drizzle-orm';
import { eq, isNotNull, not, sql } from 'drizzle-orm';
import type * as z from 'zod';
import { phrase } from '../../../wording/translate.ts';
import type { Context } from '../../engine/context.ts';
import { thisChange } from '../../engine/events/this-change.ts';
import { change } from '../../engine/operations/change.ts';
import { operation } from '../../engine/operations/operation.ts';
import { rule } from '../../engine/rule.ts';
import { normalizeCode } from '../../engine/typed-text.ts';
import { namesMissingGroup } from '../../model/groups/membership.ts';
import { TOKEN_LENGTH } from '../../model/invites/codes.ts';
import { InviteRenewed } from '../../model/invites/events.ts';
import { invites } from '../../model/invites/invites.sql.ts';
import { canCreate, mustBeAbleToCreate, mustBeAbleToManage } from '../../model/invites/permissions.ts';
import { inviteById, inviteByIdOrCode } from '../../model/invites/row.ts';
import { aboutInvite, selectInvite } from '../../model/invites/select.ts';
import type { Invite } from '../../model/invites/shapes.ts';
import { hasAuthorizedCreator, inviteStatus, isOpenAt } from '../../model/invites/status.ts';
import { mustBeRecentToMakeAdmin } from '../../model/users/role-rules.ts';
import { checkCallerBeforeCodeHook, runBeforeHooks } from './hooks.ts';
import { invitationMailLimit } from './mailing.ts';
import { mustBeUnusedCode, newCode, retryIfCodeTaken } from './new-code.ts';
import { EMAIL_INVITE_HAS_ONE_USE, inviteOptions } from './options.ts';

export const renewInput = inviteOptions.pick({ email: true });

/**
 * An open or expired invite can be renewed, and so can a rejected one for another email. A refunded one cannot.
 * Its last renewer's authority does not matter, as the caller takes their place.
 */
function isRenewable(ctx: Context, newEmail: SQL): SQL {
  const status = inviteStatus(ctx);
  const isRefunded = ctx.settings.REFUND_UNUSED_INVITES ? invites.from_allowance : sql`false`;
  return sql`${hasAuthorizedCreator(ctx)} and (${isOpenAt(ctx.now())}
    or not ${isRefunded} and (${status} = 'expired' or ${status} = 'rejected' and ${newEmail} is not ${invites.email}))`;
}

/** An expiry that is still ahead stays. A past one moves on by the default lifetime, or with none, by the invite's own. */
function nextExpiry({ settings, now }: Context, newEmail: SQL): SQL {
  const defaultLifetime = sql`iif(${newEmail} is not null and not ${invites.from_allowance}, ${settings.EMAIL_INVITE_TTL}, ${settings.INVITE_TTL})`;
  return sql`iif(${invites.expires_at} <= ${now()}, ${now()} + coalesce(${defaultLifetime}, ${invites.expires_at} - ${invites.created_at}), ${invites.expires_at})`;
}

/** Gives an unused invite a new code, which ends the old one. It can also change or remove the invite's email. */
export const renewInvite = operation(
  'authenticated',
  async (ctx, caller, idOrCode: string, { email }: z.output<typeof renewInput>): Promise<Invite> => {
    await checkCallerBeforeCodeHook(ctx, caller);
    return retryIfCodeTaken(async () => {
      const invite = inviteByIdOrCode(ctx, idOrCode);
      const newEmail = email === undefined ? sql`${invites.email}` : sql`${email}`;
      // The new code is as long as the old one, which only the database knows, so both kinds are drawn.
      const [code, token] = [await newCode(ctx), await newCode(ctx, 'token')];
      const hadToken = sql`length(${invites.code}) = ${TOKEN_LENGTH}`;
      const mails = invitationMailLimit(ctx, caller, invite.matches(isNotNull(newEmail)));
      const require = [
        mustBeAbleToManage(ctx, caller, invite),
        mustBeAbleToCreate(ctx, caller, invite.matches(canCreate(ctx, caller))),
        mustBeRecentToMakeAdmin(ctx, caller, invite.role),
        rule(invite.matches(eq(invites.uses, 0)), 'INVITE_USED'),
        { condition: invite.matches(isRenewable(ctx, newEmail)), refusal: invite.refusalByStatus },
        rule(invite.matches(sql`${newEmail} is null or ${invites.max_uses} = 1`), 'VALIDATION_FAILED', {
          field: 'email',
          message: EMAIL_INVITE_HAS_ONE_USE,
        }),
        rule(not(namesMissingGroup(invite.groups)), 'FORBIDDEN', {
          message: phrase('A group that this invite gives has been deleted. Create a new invite.'),
        }),
        mails.mustHaveRoom,
        [code, token].map(mustBeUnusedCode),
      ];
      const changes = email === undefined ? {} : { email };

      return change(ctx, caller, {
        require: [require, await runBeforeHooks(ctx, caller, 'Create', { invite, require, changes })],
        events: [InviteRenewed(aboutInvite(invite))],
        write: [
          mails.count,
          invite.update({
            code: sql`iif(${hadToken}, ${token}, ${code})`,
            code_key: sql`iif(${hadToken}, ${normalizeCode(token)}, ${normalizeCode(code)})`,
            email: newEmail,
            expires_at: nextExpiry(ctx, newEmail),
            ended: null,
            ended_at: null,
          }),
        ],
        result: selectInvite(ctx, caller, inviteById(ctx, thisChange.inviteId)),
      });
    });
  },
);
