import * as z from 'zod';
import { combine, constant, db, type Query } from '../../../db/query.ts';
import { selectOne } from '../../../db/select.ts';
import { systemCaller } from '../../engine/callers/caller.ts';
import { verifyCaptcha } from '../../engine/callers/captcha.ts';
import { lowestRole } from '../../engine/callers/roles.ts';
import type { Context } from '../../engine/context.ts';
import { thisChange } from '../../engine/events/this-change.ts';
import { change } from '../../engine/operations/change.ts';
import { operation } from '../../engine/operations/operation.ts';
import { readBeforeChange } from '../../engine/operations/read.ts';
import { findOriginalElseValidate, replay } from '../../engine/operations/replay.ts';
import { redirectAfterJoining } from '../../engine/redirects.ts';
import { newNonce } from '../../engine/secrets.ts';
import { hashNewPassword } from '../../features/accounts/new-password.ts';
import { approval } from '../../features/applications/approval.ts';
import { applicationForm, checkApplicationForm, needsReview } from '../../features/applications/form.ts';
import { recoveryCodesShape } from '../../features/credentials/recovery-codes.ts';
import { newLinkCode } from '../../features/discord-accounts/code.ts';
import { rulesAcceptance } from '../../features/house-rules/accept.ts';
import { runBeforeHooks } from '../../features/invites/hooks.ts';
import { storeAnswers } from '../../features/questions/answers.ts';
import { addedGroups } from '../../model/groups/membership.ts';
import { InviteAccepted } from '../../model/invites/events.ts';
import { invites } from '../../model/invites/invites.sql.ts';
import type { InviteRow } from '../../model/invites/row.ts';
import { inviteByCode, inviteById } from '../../model/invites/row.ts';
import { roleWaitsForConfirmation } from '../../model/invites/status.ts';
import { UserRegistered } from '../../model/users/events.ts';
import { userById } from '../../model/users/row.ts';
import { mustHaveOriginalPassword } from '../../model/users/rules.ts';
import { statusUrl } from '../../model/users/status-link.ts';
import { users } from '../../model/users/users.sql.ts';
import { captchaWasSolvedFor } from './captcha-challenge.ts';
import type { RegisterInput } from './input.ts';
import { firstPasskey, joiningChallenge } from './join-with-passkey.ts';
import { mustBeAbleToRegister, openRegistrationLimits } from './rules.ts';

export const registrationShape = z.object({
  user_id: z.string(),
  require_approvals: z.boolean(),
  status_url: z.string(),
  recovery_codes: recoveryCodesShape.optional(),
});
type Registration = z.output<typeof registrationShape>;

/** What an invite gives a new account. None of it changes after the invite is created, apart from its code and email. */
const selectInviteTerms = (invite: InviteRow) => {
  const { id, code, email, role, quota, created_by_id, auto_approve, redirect_to, groups, membership_duration } =
    invites;
  return selectOne(
    { id, code, email, role, quota, created_by_id, auto_approve, redirect_to, groups, membership_duration },
    invite,
  );
};

const selectRegistration = (ctx: Context): Query<Registration> => {
  const { id, approved_at, approve_on_confirm, status_nonce } = users;
  return selectOne({ id, approved_at, approve_on_confirm, status_nonce }, userById(ctx, thisChange.userId)).map(
    (user) => ({
      user_id: user.id,
      require_approvals: user.approved_at === null && !user.approve_on_confirm,
      status_url: statusUrl(ctx, user.id, user.status_nonce),
    }),
  );
};

/** It takes two round trips with the password hash between them, so that a junk code costs no hash. */
export const register = operation('anyone', async (ctx, caller, input: RegisterInput): Promise<Registration> => {
  const { invite_code, name, email, password, external_id, credential } = input;
  const invite = invite_code ? inviteByCode(ctx, invite_code, 'invite_code') : undefined;
  if (!invite && !captchaWasSolvedFor(ctx, input)) await verifyCaptcha(ctx, caller, input.turnstile_token);
  const require = mustBeAbleToRegister(ctx, caller, invite, input);
  const onReplay = { require: mustHaveOriginalPassword, result: () => selectRegistration(ctx) };

  const challenge = credential && joiningChallenge(ctx, credential);
  const checked = readBeforeChange(ctx, caller, {
    require: [require, challenge?.require],
    result: combine({
      terms: invite ? selectInviteTerms(invite) : constant(undefined),
      passkeyUserId: challenge?.selectUserId ?? constant(undefined),
    }),
  });
  const originalId = await findOriginalElseValidate(ctx, checked);
  if (originalId) return replay(ctx, caller, { onReplay }, originalId);
  const { terms, passkeyUserId } = await checked;
  const { answers, acceptsRules } = checkApplicationForm(applicationForm(ctx, terms), input);

  const mustPassHooks =
    terms &&
    (await runBeforeHooks(ctx, caller, 'Accept', { invite: inviteById(ctx, terms.id), newcomer: { name, email } }));
  const password_hash = password && !external_id ? await hashNewPassword(ctx, password, name, email) : null;

  const id = passkeyUserId ?? ctx.newId();
  const passkey = credential && (await firstPasskey(ctx, id, credential));
  const user = userById(ctx, id);
  const skipsReview = !needsReview(ctx, terms);
  const approvesOnConfirm = skipsReview && ctx.settings.REQUIRE_EMAIL_VERIFICATION;
  const pending_role = terms && roleWaitsForConfirmation(ctx, terms) ? terms.role : null;
  const details = { by: { ...caller, userId: id }, userId: id, inviteId: terms?.id };
  // The hash takes a while, so the invite's expiry is checked against the time after it.
  const inviteNow = invite_code ? inviteByCode(ctx, invite_code, 'invite_code') : undefined;

  return change(ctx, caller, {
    require: [
      mustBeAbleToRegister(ctx, caller, inviteNow, input),
      terms && inviteNow?.mustStillBe(terms.id),
      mustPassHooks,
    ],
    events: [UserRegistered(details), terms && InviteAccepted({ ...details, data: { new_account: true } })],
    write: [
      db.insert(users).values({
        id,
        name,
        display_name: input.display_name,
        email,
        password_hash,
        passkey_is_provisional: passkey && true,
        external_id,
        role: terms && !pending_role ? terms.role : lowestRole(ctx),
        pending_role,
        invite_id: terms?.id,
        invited_by_id: terms?.created_by_id,
        invite_quota: terms?.quota,
        membership_duration: terms?.membership_duration,
        welcome_to: redirectAfterJoining(ctx, terms),
        approve_on_confirm: approvesOnConfirm,
        status_nonce: newNonce(ctx),
        email_nonce: newNonce(ctx),
        ...newLinkCode(ctx),
        created_at: new Date(ctx.now()),
      }),
      storeAnswers(id, answers),
      !invite && openRegistrationLimits(ctx, caller).map((limit) => limit.count()),
      inviteNow?.spendUse(user),
    ],
    parts: [
      passkey,
      !!terms?.groups && addedGroups(id, JSON.stringify(terms.groups)),
      acceptsRules && rulesAcceptance(ctx, user, details.by),
      skipsReview &&
        !approvesOnConfirm &&
        approval(ctx, user, { by: systemCaller(ctx), inviteId: terms?.id, data: { automatic: true } }),
    ],
    result: selectRegistration(ctx).map((created) => ({ ...created, recovery_codes: passkey?.recoveryCodes })),
    onReplay,
    // Anyone can do this, so its emails never use the quota that is kept for members.
    bulk: !invite,
  });
});
