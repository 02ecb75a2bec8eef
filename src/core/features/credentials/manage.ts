import type { SQL } from 'drizzle-orm';
import { sql } from 'drizzle-orm';
import * as z from 'zod';
import { asBoolean } from '../../../db/fields.ts';
import type { Query } from '../../../db/query.ts';
import { constant } from '../../../db/query.ts';
import { selectOne } from '../../../db/select.ts';
import { phrase } from '../../../wording/translate.ts';
import type { Context } from '../../engine/context.ts';
import type { WithReason } from '../../engine/fields.ts';
import { change } from '../../engine/operations/change.ts';
import { operation } from '../../engine/operations/operation.ts';
import { read } from '../../engine/operations/read.ts';
import { rule } from '../../engine/rule.ts';
import { userById } from '../../model/users/row.ts';
import {
  hasSecondFactor,
  hasTotp,
  lacksRequiredFactor,
  mustHaveAuthenticatedRecently,
} from '../../model/users/two-factor.ts';
import { users } from '../../model/users/users.sql.ts';
import type { CurrentPassword } from '../accounts/sensitive-change.ts';
import { sensitiveChange } from '../accounts/sensitive-change.ts';
import { RecoveryCodesReplaced, TwoFactorReset } from './events.ts';
import { twoFactorReset } from './factors.ts';
import { newRecoveryCodes } from './recovery-codes.ts';

export const setupRequiredShape = z
  .boolean()
  .meta({ description: 'They must add a passkey or TOTP before they can do anything else.' });

/** Over the columns of `users`. */
export const setupRequiredField = (ctx: Context) => asBoolean(lacksRequiredFactor(ctx, users.id) ?? sql`false`);

export const securityShape = z
  .object({
    password: z.boolean().meta({ description: 'False for someone who joined with a passkey and has not set one.' }),
    totp: z.boolean(),
    provisional: z.boolean().meta({
      description: 'They joined with a passkey and have confirmed no email, so a reset email removes their factors.',
    }),
    recovery_codes_left: z.number(),
    discord_login: z.boolean(),
    setup_required: setupRequiredShape,
  })
  .meta({ id: 'Security' });
export type Security = z.output<typeof securityShape>;

export const selectSecurity = (ctx: Context, userId: SQL): Query<Security> =>
  selectOne(
    {
      password: asBoolean(sql`${users.password_hash} is not null`),
      provisional: asBoolean(sql`${users.passkey_is_provisional} is true`),
      totp: asBoolean(hasTotp(users.id)),
      recovery_codes_left: sql<number>`(select count(*) from recovery_codes where user_id = ${users.id})`,
      discord_login: asBoolean(sql`${users.discord_login} is true`),
      setup_required: setupRequiredField(ctx),
    },
    userById(ctx, userId),
  );

/** How the caller can log in, apart from their passkeys. */
export const getSecurity = operation(
  'member before enrolling',
  (ctx, caller): Promise<Security> => read(ctx, caller, { result: selectSecurity(ctx, caller.userId) }),
);

export const replaceRecoveryCodes = operation(
  'member in person',
  (ctx, caller, input: CurrentPassword): Promise<string[]> =>
    sensitiveChange(ctx, caller, { ...input, factorIsEnough: true }, (user) => {
      const recovery = newRecoveryCodes(ctx, user.id);
      return {
        require: rule(hasSecondFactor(user.id), 'FORBIDDEN', {
          message: phrase('Add a passkey or an authenticator app first.'),
        }),
        events: [RecoveryCodesReplaced({ userId: user.id })],
        parts: recovery,
        result: constant(recovery.codes),
        // Reloading the page that shows them must not replace the codes that the member has just saved.
        onReplay: {
          require: rule(false, 'ALREADY_DECIDED', {
            message: phrase('Your codes were already replaced. They are shown only once.'),
          }),
        },
      };
    }),
);

/** For a member who has lost their factors. */
export const resetTwoFactor = operation('admin in person', (ctx, caller, id: string, { reason }: WithReason) => {
  const user = userById(ctx, id);
  return change(ctx, caller, {
    require: [
      user.mustExist(),
      user.mustNotBeOwnAccountOf(caller),
      rule(hasSecondFactor(id), 'ALREADY_DECIDED', {
        message: phrase("This member hasn't set up two-factor authentication."),
      }),
      mustHaveAuthenticatedRecently(ctx, caller),
    ],
    events: [TwoFactorReset({ userId: id, reason })],
    parts: twoFactorReset(ctx, user),
  });
});
