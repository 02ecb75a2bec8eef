import { and, sql } from 'drizzle-orm';
import type * as z from 'zod';
import { db } from '../../db/query.ts';
import { selectOne } from '../../db/select.ts';
import { phrase } from '../../wording/translate.ts';
import { users } from '../accounts/accounts.sql.ts';
import { immediateEmailChange } from '../accounts/email-change.ts';
import { UserUpdated } from '../accounts/events.ts';
import { changeWithPassword, currentPasswordInput } from '../accounts/reauthenticate.ts';
import { mustHaveOriginalPassword } from '../accounts/rules.ts';
import type { Context } from '../context.ts';
import { newLinkCode } from '../discord-accounts/code.ts';
import { serverInvites } from '../discord-accounts/discord-accounts.sql.ts';
import { ServerInviteRequested } from '../discord-accounts/events.ts';
import { serverInviteOf } from '../discord-accounts/row.ts';
import { serverInviteLimit } from '../discord-accounts/server-invites.ts';
import { thisChange } from '../events/this-change.ts';
import * as field from '../fields.ts';
import { inviteById } from '../invites/row.ts';
import { dropPersonalJobs } from '../jobs/drop-personal.ts';
import { operation } from '../operations/operation.ts';
import { onlyIf, rule } from '../operations/rule.ts';
import { newNonce } from '../secrets.ts';
import { statusUrl } from './status-link.ts';

export const correctEmailInput = currentPasswordInput.extend({ email: field.email });

/** A new status link and a new code to link Discord, as values for `users`. They end those that were mailed before. */
export function newApplicantLinks(ctx: Context) {
  const { link_nonce, link_code_hash } = newLinkCode(ctx);
  const unlessLinked = (value: string) => sql`iif(${users.discord_id} is null, ${value}, null)`;
  return {
    status_nonce: newNonce(ctx),
    link_nonce: unlessLinked(link_nonce),
    link_code_hash: unlessLinked(link_code_hash),
  };
}

/**
 * Corrects an applicant's mistyped email, and returns their new status link. The old email may be a stranger's, so
 * everything that was sent there is replaced: the status link, the code that links Discord, and the server invite.
 */
export const correctApplicantEmail = operation(
  'applicant',
  (ctx, caller, { email, ...password }: z.output<typeof correctEmailInput>): Promise<string> =>
    changeWithPassword(ctx, caller, password, (user) => {
      const newEmail = immediateEmailChange(ctx, user, email);
      const theirInvite = inviteById(ctx, user.get(users.invite_id));
      const serverInvite = serverInviteOf(user);
      const serverInviteRequests = serverInviteLimit(ctx, user);
      const isReplacingServerInvite = thisChange.hasEvent(ServerInviteRequested);

      return {
        require: [
          onlyIf(theirInvite.exists, theirInvite.mustAdmit(email)),
          rule(newEmail.isNewEmail, 'VALIDATION_FAILED', {
            field: 'email',
            message: phrase("That's already your email."),
          }),
          newEmail.require,
        ],
        events: [
          UserUpdated({ userId: user.id, data: { fields: ['email'] } }),
          ServerInviteRequested({ userId: user.id, when: and(serverInvite.exists, serverInviteRequests.hasRoom) }),
        ],
        write: [dropPersonalJobs(ctx, user), newEmail.write, user.update(newApplicantLinks(ctx))],
        afterJobs: [
          newEmail.afterJobs,
          serverInviteRequests.count(isReplacingServerInvite),
          db.delete(serverInvites).where(and(serverInvite.where, isReplacingServerInvite)),
        ],
        result: selectOne({ nonce: users.status_nonce }, user).map(({ nonce }) => statusUrl(ctx, user.id, nonce)),
        onReplay: { require: mustHaveOriginalPassword },
      };
    }),
);
