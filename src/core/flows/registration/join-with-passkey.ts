// The two halves of registering with a passkey and no password.

import * as z from 'zod';
import { asValue } from '../../../db/fields.ts';
import { selectOne, selectValue } from '../../../db/select.ts';
import { Refusal } from '../../../refusal.ts';
import { phrase } from '../../../wording/translate.ts';
import { verifyCaptcha } from '../../engine/callers/captcha.ts';
import type { Context } from '../../engine/context.ts';
import * as field from '../../engine/fields.ts';
import { operation } from '../../engine/operations/operation.ts';
import type { Part } from '../../engine/operations/part.ts';
import { part } from '../../engine/operations/part.ts';
import { writeUnaudited } from '../../engine/operations/write-unaudited.ts';
import { publicFormLimits } from '../../engine/rate-limits/rate-limit.ts';
import { applicationForm, applicationFormInput, checkApplicationForm } from '../../features/applications/form.ts';
import { challengeByToken, newChallenge } from '../../features/credentials/challenges.ts';
import { checkNewPasskey, mustBeUnusedChallenge } from '../../features/credentials/check-passkey.ts';
import type { NewCredential } from '../../features/credentials/credential-input.ts';
import { challengeOf } from '../../features/credentials/credential-input.ts';
import { newRecoveryCodes } from '../../features/credentials/recovery-codes.ts';
import type { CreationOptions } from '../../features/credentials/relying-party.ts';
import { creationOptions, mustSupportPasskeys } from '../../features/credentials/relying-party.ts';
import { runBeforeHooks } from '../../features/invites/hooks.ts';
import { invites } from '../../model/invites/invites.sql.ts';
import { inviteByCode } from '../../model/invites/row.ts';
import { challengeAfterCaptcha } from './captcha-challenge.ts';
import { mustBeAbleToRegister } from './rules.ts';

export const joinOptionsInput = field.withAliases(
  { name: ['username'], invite_code: ['code'], ...field.CAPTCHA_ALIAS },
  z.object({
    invite_code: field.requiredText().optional(),
    name: field.name,
    display_name: field.displayName.optional(),
    email: field.email.optional().meta({ description: 'If it is sent, it is checked now as well.' }),
    ...applicationFormInput,
    ...field.captcha,
  }),
);

/**
 * It checks the form as registering will, so that nobody makes a passkey for an account that can't be created. A caller
 * who sends neither `answers` nor `accept_rules` may be about to ask for those, so only the rest is checked.
 */
export const startJoiningWithPasskey = operation(
  'anyone',
  async (ctx, caller, input: z.output<typeof joinOptionsInput>): Promise<CreationOptions> => {
    const { name, email, turnstile_token } = input;
    const invite = input.invite_code ? inviteByCode(ctx, input.invite_code, 'invite_code') : undefined;
    const isWholeForm = input.answers != null || input.accept_rules != null;
    // A token works once, and only with an email can the challenge stand in for it later.
    const checksCaptcha = !invite && !!email && (turnstile_token !== undefined || !ctx.settings.TURNSTILE_SECRET_KEY);
    if (checksCaptcha) await verifyCaptcha(ctx, caller, turnstile_token);
    // With no invite, only a solved CAPTCHA may learn whether an email is taken.
    const require = mustBeAbleToRegister(ctx, caller, invite, invite || checksCaptcha ? input : { name });
    const mustPassHooks =
      invite &&
      !!email &&
      (await runBeforeHooks(ctx, caller, 'Accept', { invite, require, newcomer: { name, email } }));

    const user = { id: ctx.newId(), name };
    const { token, insert } = newChallenge(ctx, 'join with passkey', {
      user_id: user.id,
      token: checksCaptcha && turnstile_token ? challengeAfterCaptcha(ctx, email) : undefined,
    });
    const limits = publicFormLimits(ctx, caller, invite ? 'passkeys for joining' : 'passkeys for open registration');
    const terms = await writeUnaudited(ctx, caller, {
      require: [mustSupportPasskeys(ctx), limits.map((limit) => limit.mustHaveRoom), require, mustPassHooks],
      write: [limits.map((limit) => limit.count()), insert],
      result: invite && selectOne({ auto_approve: invites.auto_approve }, invite),
    });
    if (isWholeForm) checkApplicationForm(applicationForm(ctx, terms), input);
    return creationOptions(ctx, token, user, { mustLogInAlone: true });
  },
);

/** What registering's first round trip checks and reads: the id that the passkey was made for. */
export function joiningChallenge(ctx: Context, credential: NewCredential) {
  const challenge = challengeByToken(ctx, 'join with passkey', challengeOf(credential));
  return {
    require: [mustSupportPasskeys(ctx), mustBeUnusedChallenge(challenge.exists)],
    selectUserId: selectValue(asValue<string>(challenge.userId)),
  };
}

/** What the passkey adds to the change that creates the account. */
export async function firstPasskey(
  ctx: Context,
  userId: string,
  credential: NewCredential,
): Promise<Part & { recoveryCodes: string[] }> {
  const passkey = await checkNewPasskey(ctx, 'join with passkey', userId, credential);
  if (!passkey.logsInAlone)
    throw new Refusal('INVALID_CREDENTIALS', {
      message: phrase("This passkey can't log in by itself. Use one with a PIN or biometrics, or choose a password."),
    });
  const recovery = newRecoveryCodes(ctx, userId);
  return { ...part({ parts: [passkey, recovery] }), recoveryCodes: recovery.codes };
}
