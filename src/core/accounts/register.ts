import * as z from 'zod';
import { db, type Query } from '../../db/query.ts';
import { selectOne } from '../../db/select.ts';
import { phrase } from '../../wording/translate.ts';
import type { Caller } from '../access/caller.ts';
import { systemCaller } from '../access/caller.ts';
import { lowestRole } from '../access/roles.ts';
import { mustNotMakeAdminByApiKey } from '../access/rules.ts';
import { approval } from '../applications/approval.ts';
import { statusUrl } from '../applications/status-link.ts';
import { verifyCaptcha } from '../captcha.ts';
import type { Context } from '../context.ts';
import { newLinkCode } from '../discord-accounts/code.ts';
import { thisChange } from '../events/this-change.ts';
import { findOriginalElseValidate, replay } from '../idempotency/replay.ts';
import { InviteAccepted } from '../invites/events.ts';
import { runBeforeHooks } from '../invites/hooks.ts';
import { invites } from '../invites/invites.sql.ts';
import type { InviteRow } from '../invites/row.ts';
import { inviteByCode, inviteById } from '../invites/row.ts';
import { change } from '../operations/change.ts';
import { operation } from '../operations/operation.ts';
import { readBeforeChange } from '../operations/read.ts';
import type { Rules } from '../operations/rule.ts';
import { rule } from '../operations/rule.ts';
import { countingFailure, mustHaveRoom, rateLimited } from '../rate-limits/failed-attempts.ts';
import { publicFormLimit, type RateLimit } from '../rate-limits/rate-limit.ts';
import { redirectAfterJoining } from '../redirects.ts';
import { newNonce } from '../secrets.ts';
import { siteSetting } from '../site-settings/values.ts';
import { users } from './accounts.sql.ts';
import { roleWaitsForConfirmation } from './confirmation.ts';
import { UserRegistered } from './events.ts';
import type { RegisterInput } from './register-input.ts';
import { userById } from './row.ts';
import { mustBeUnusedEmail, mustBeUnusedExternalId, mustBeUnusedUsername, mustHaveOriginalPassword } from './rules.ts';

export const registrationShape = z.object({
  user_id: z.string(),
  require_approvals: z.boolean(),
  status_url: z.string(),
});
type Registration = z.output<typeof registrationShape>;

function registrationLimits(ctx: Context, caller: Caller, hasInvite: boolean): RateLimit[] {
  const limit = publicFormLimit(ctx, caller, hasInvite ? 'taken usernames and emails' : 'open registrations');
  return limit ? [limit] : [];
}

/** The invite is checked before the username and email, so that someone without one cannot learn which are taken. */
function mustBeAbleToRegister(
  ctx: Context,
  caller: Caller,
  invite: InviteRow | undefined,
  input: RegisterInput,
): Rules {
  const { name, email, external_id } = input;
  const limits = registrationLimits(ctx, caller, !!invite);
  return [
    !invite && mustHaveRoom(limits),
    rule(!external_id || caller.kind === 'api_key', 'FORBIDDEN', {
      field: 'external_id',
      message: phrase('Setting an external ID requires an API key.'),
    }),
    invite
      ? [
          invite.mustExistRateLimited(caller),
          invite.mustBeUsable(),
          invite.mustAdmit(email),
          mustNotMakeAdminByApiKey(caller, invite.role),
        ]
      : rule(siteSetting(ctx, 'open_registration'), 'VALIDATION_FAILED', {
          field: 'invite_code',
          message: phrase('You need an invite to join.'),
        }),
    !!external_id && mustBeUnusedExternalId(external_id),
    // These refusals say who is a member, so they count too.
    rateLimited(limits, mustBeUnusedUsername(name)),
    countingFailure(limits, mustBeUnusedEmail(email)),
  ];
}

/** What an invite gives a new account. None of it changes after the invite is created, apart from its code and email. */
const selectInviteTerms = (invite: InviteRow) => {
  const { id, code, email, role, quota, created_by_id, auto_approve, redirect_to } = invites;
  return selectOne({ id, code, email, role, quota, created_by_id, auto_approve, redirect_to }, invite);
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
  const { invite_code, name, email, password, external_id } = input;
  const invite = invite_code ? inviteByCode(ctx, invite_code, 'invite_code') : undefined;
  if (!invite) await verifyCaptcha(ctx, caller, input.turnstile_token);
  const require = mustBeAbleToRegister(ctx, caller, invite, input);
  const replayable = { result: selectRegistration(ctx), onReplay: { require: mustHaveOriginalPassword } };

  const checked = readBeforeChange(ctx, caller, { require, result: invite && selectInviteTerms(invite) });
  const originalId = await findOriginalElseValidate(ctx, checked);
  if (originalId) return replay(ctx, caller, replayable, originalId);
  const terms = invite && (await checked);

  const mustPassHooks =
    terms &&
    (await runBeforeHooks(ctx, caller, 'Accept', { invite: inviteById(ctx, terms.id), newcomer: { name, email } }));
  const password_hash = password && !external_id ? await ctx.passwords.hash(password) : null;

  const id = ctx.newId();
  const user = userById(ctx, id);
  const skipsReview = !ctx.settings.REQUIRE_APPROVALS || !!terms?.auto_approve;
  const approvesOnConfirm = skipsReview && ctx.settings.REQUIRE_EMAIL_VERIFICATION;
  const approved =
    skipsReview && !approvesOnConfirm
      ? approval(ctx, user, { by: systemCaller(ctx), inviteId: terms?.id, data: { automatic: true } })
      : undefined;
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
    events: [
      UserRegistered(details),
      terms && InviteAccepted({ ...details, data: { new_account: true } }),
      approved?.event,
    ],
    write: [
      db.insert(users).values({
        id,
        name,
        email,
        password_hash,
        external_id,
        role: terms && !pending_role ? terms.role : lowestRole(ctx),
        pending_role,
        invite_id: terms?.id,
        invited_by_id: terms?.created_by_id,
        invite_quota: terms?.quota,
        welcome_to: redirectAfterJoining(ctx, terms),
        approve_on_confirm: approvesOnConfirm,
        status_nonce: newNonce(ctx),
        email_nonce: newNonce(ctx),
        ...newLinkCode(ctx),
        created_at: new Date(ctx.now()),
      }),
      approved?.write,
      !invite && registrationLimits(ctx, caller, false).map((limit) => limit.count()),
      inviteNow?.spendUse(user),
    ],
    ...replayable,
  });
});
