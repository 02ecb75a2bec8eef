import type { SQL } from 'drizzle-orm';
import { and, sql } from 'drizzle-orm';
import type * as z from 'zod';
import { asValue } from '../../../db/fields.ts';
import { db } from '../../../db/query.ts';
import { selectOne, selectValue } from '../../../db/select.ts';
import { allOf } from '../../../db/sql.ts';
import { phrase } from '../../../wording/translate.ts';
import type { Caller } from '../../engine/callers/caller.ts';
import type { Context } from '../../engine/context.ts';
import { thisChange } from '../../engine/events/this-change.ts';
import * as field from '../../engine/fields.ts';
import { dropPersonalJobs } from '../../engine/jobs/drop-personal.ts';
import type { Change } from '../../engine/operations/change.ts';
import { change } from '../../engine/operations/change.ts';
import { operation } from '../../engine/operations/operation.ts';
import type { Part } from '../../engine/operations/part.ts';
import { part } from '../../engine/operations/part.ts';
import { onlyIf, rule } from '../../engine/rule.ts';
import { newNonce } from '../../engine/secrets.ts';
import { inviteById } from '../../model/invites/row.ts';
import { UserUpdated } from '../../model/users/events.ts';
import type { UserRow } from '../../model/users/row.ts';
import { userById } from '../../model/users/row.ts';
import { mustHaveOriginalPassword } from '../../model/users/rules.ts';
import { statusUrl } from '../../model/users/status-link.ts';
import { limitOnMailToStranger } from '../../model/users/strangers.ts';
import { users } from '../../model/users/users.sql.ts';
import { immediateEmailChange, isNewEmailOf } from '../accounts/email-change.ts';
import { currentPasswordInput, sensitiveChange } from '../accounts/sensitive-change.ts';
import { checkPasskey } from '../credentials/check-passkey.ts';
import { credentialField } from '../credentials/credential-input.ts';
import { newLinkCode } from '../discord-accounts/code.ts';
import { serverInvites } from '../discord-accounts/discord-accounts.sql.ts';
import { ServerInviteRequested } from '../discord-accounts/events.ts';
import { serverInviteOf } from '../discord-accounts/row.ts';
import { serverInviteLimit } from '../discord-accounts/server-invites.ts';

export const correctEmailInput = currentPasswordInput.extend({
  email: field.email,
  credential: credentialField.optional(),
});

/**
 * It goes before the part that corrects an applicant's email. The old email may be a stranger's, so everything that was
 * sent there is replaced: the status link, the code that links Discord, and the server invite.
 */
export function applicantLinkReplacement(ctx: Context, user: UserRow, applies?: SQL): Part {
  const serverInvite = serverInviteOf(user);
  const serverInviteRequests = serverInviteLimit(ctx, user);
  const isReplacingServerInvite = thisChange.hasEvent(ServerInviteRequested);
  const { link_nonce, link_code_hash } = newLinkCode(ctx);
  const unlessLinked = (value: string) => sql`iif(${users.discord_id} is null, ${value}, null)`;
  const links = {
    status_nonce: newNonce(ctx),
    link_nonce: unlessLinked(link_nonce),
    link_code_hash: unlessLinked(link_code_hash),
  };
  return part({
    events: [
      ServerInviteRequested({
        userId: user.id,
        when: allOf(applies, serverInvite.exists, serverInviteRequests.hasRoom),
      }),
    ],
    write: [dropPersonalJobs(ctx, user.id, applies), user.update(links, applies)],
    afterJobs: [
      serverInviteRequests.count(isReplacingServerInvite),
      db.delete(serverInvites).where(and(serverInvite.where, isReplacingServerInvite)),
    ],
  });
}

function correction(ctx: Context, caller: Caller, user: UserRow & { id: string }, email: string): Change<string> {
  const theirInvite = inviteById(ctx, user.get(users.invite_id));
  return {
    require: [
      onlyIf(theirInvite.exists, theirInvite.mustAdmit(email)),
      rule(isNewEmailOf(user, email), 'VALIDATION_FAILED', {
        field: 'email',
        message: phrase("That's already your email."),
      }),
    ],
    events: [UserUpdated({ userId: user.id, data: { fields: ['email'] } })],
    parts: [
      limitOnMailToStranger(ctx, caller, user),
      applicantLinkReplacement(ctx, user),
      immediateEmailChange(ctx, user, email),
    ],
    result: selectOne({ nonce: users.status_nonce }, user).map(({ nonce }) => statusUrl(ctx, user.id, nonce)),
    onReplay: { require: mustHaveOriginalPassword },
  };
}

/** Corrects an applicant's mistyped email, and returns their new status link. One who joined with a passkey uses that. */
export const correctApplicantEmail = operation(
  'applicant',
  async (ctx, caller, { email, credential, ...password }: z.output<typeof correctEmailInput>): Promise<string> => {
    if (!credential) return sensitiveChange(ctx, caller, password, (user) => correction(ctx, caller, user, email));
    const result = selectValue(asValue<string>(caller.userId));
    const { proof, found: id } = await checkPasskey(ctx, caller, caller.userId, credential, { result });
    const plan = correction(ctx, caller, { ...userById(ctx, id), id }, email);
    return change(ctx, caller, { ...plan, parts: [proof, plan.parts] });
  },
);
