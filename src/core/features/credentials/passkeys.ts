import type { SQL } from 'drizzle-orm';
import { eq, sql } from 'drizzle-orm';
import * as z from 'zod';
import { asBoolean } from '../../../db/fields.ts';
import type { Query } from '../../../db/query.ts';
import { constant } from '../../../db/query.ts';
import { rowWhere } from '../../../db/row.ts';
import { selectAll, selectOne } from '../../../db/select.ts';
import { allOf } from '../../../db/sql.ts';
import { HOUR } from '../../../settings/duration.ts';
import { phrase } from '../../../wording/translate.ts';
import type { Caller } from '../../engine/callers/caller.ts';
import * as field from '../../engine/fields.ts';
import { change } from '../../engine/operations/change.ts';
import { operation } from '../../engine/operations/operation.ts';
import { read, readBeforeChange } from '../../engine/operations/read.ts';
import { rateLimit } from '../../engine/rate-limits/rate-limit.ts';
import type { Rule } from '../../engine/rule.ts';
import { rule } from '../../engine/rule.ts';
import { userById } from '../../model/users/row.ts';
import { hasSecondFactor, mustHaveAuthenticatedRecently } from '../../model/users/two-factor.ts';
import { users } from '../../model/users/users.sql.ts';
import type { CurrentPassword } from '../accounts/sensitive-change.ts';
import { sensitiveChange } from '../accounts/sensitive-change.ts';
import { newChallenge } from './challenges.ts';
import { checkNewPasskey, mustBeUnusedChallenge } from './check-passkey.ts';
import { newCredentialField } from './credential-input.ts';
import { passkeys } from './credentials.sql.ts';
import { FactorAdded, FactorRemoved, FactorSetupStarted, PasskeyRenamed } from './events.ts';
import { beforeAddingFactor, dropUnneededRecoveryCodes, mustBeAbleToEnroll } from './factors.ts';
import { newRecoveryCodes } from './recovery-codes.ts';
import type { CreationOptions } from './relying-party.ts';
import { creationOptions, mustSupportPasskeys } from './relying-party.ts';

const MAX_PASSKEYS = 20;

const passkeyName = field.requiredText().max(64, phrase('Use at most 64 characters.'));
export const addPasskeyInput = z.object({ credential: newCredentialField, name: passkeyName.optional() });
export const renamePasskeyInput = z.object({ name: passkeyName });

export const passkeyShape = z
  .object({
    id: z.string(),
    name: z.string(),
    logs_in_alone: z.boolean().meta({ description: 'False for a security key that is only a second factor.' }),
    backup_eligible: z.boolean().nullable().meta({
      description: 'Whether it can be synced to other devices. For an older passkey, it is null until its next use.',
    }),
    backed_up: z.boolean().nullable().meta({
      description: 'Whether it was synced when it was last used. For an older passkey, it is null until its next use.',
    }),
    created_at: z.date(),
    last_used_at: z.date().nullable(),
  })
  .meta({ id: 'Passkey' });
export type Passkey = z.output<typeof passkeyShape>;

const { id, name, logs_in_alone, backup_eligible, backed_up, created_at, last_used_at } = passkeys;
const passkeyFields = { id, name, logs_in_alone, backup_eligible, backed_up, created_at, last_used_at };

const ownedBy = (userId: SQL | string) => ({ from: passkeys, where: eq(passkeys.user_id, userId) });

export const selectPasskeys = (userId: SQL): Query<Passkey[]> => selectAll(passkeyFields, ownedBy(userId));

/** A user's passkeys, for `allowCredentials` and `excludeCredentials`. */
export const selectCredentialIds = (userId: SQL | string) =>
  selectAll({ id: passkeys.credential_id, transports: passkeys.transports }, ownedBy(userId));

const mustHaveRoomForPasskey = (userId: string): Rule =>
  rule(sql`(select count(*) from passkeys where user_id = ${userId}) < ${MAX_PASSKEYS}`, 'FORBIDDEN', {
    message: phrase('You can have up to {n} passkeys. Remove one first.'),
    values: { n: MAX_PASSKEYS },
  });

function ownPasskey(caller: Caller, passkeyId: string) {
  const row = rowWhere(passkeys, allOf(eq(passkeys.id, passkeyId), sql`+${passkeys.user_id} = ${caller.userId}`));
  return { ...row, mustExist: rule(row.exists, 'NOT_FOUND', { message: phrase('Passkey not found.') }) };
}

/** The challenge that this returns is the member's permission to add one passkey. */
export const startPasskey = operation(
  'member in person',
  (ctx, caller, input: CurrentPassword): Promise<CreationOptions> =>
    sensitiveChange(ctx, caller, { ...input, factorIsEnough: true }, (user) => {
      const { token, insert } = newChallenge(ctx, 'add passkey', { user_id: user.id });
      // Each stores a challenge and an event, and can lead to an email.
      const limit = rateLimit(ctx, { name: 'new passkeys', of: user.id, max: 30, per: HOUR });
      return {
        require: [
          mustSupportPasskeys(ctx),
          mustBeAbleToEnroll(ctx, user),
          mustHaveRoomForPasskey(user.id),
          limit.mustHaveRoom,
        ],
        events: [FactorSetupStarted({ userId: user.id, data: { factor: 'passkey' } })],
        write: [limit.count(), insert],
        result: selectCredentialIds(user.id).map((existing) => creationOptions(ctx, token, user, { existing })),
        idempotencyKey: false,
      };
    }),
);

export const addPasskey = operation(
  'member in person',
  async (ctx, caller, input: z.output<typeof addPasskeyInput>) => {
    const account = await readBeforeChange(ctx, caller, {
      require: mustSupportPasskeys(ctx),
      result: selectOne(
        { id: users.id, hadFactor: asBoolean(hasSecondFactor(users.id)) },
        userById(ctx, caller.userId),
      ),
    });
    const user = userById(ctx, account.id);
    const passkey = await checkNewPasskey(ctx, 'add passkey', account.id, input.credential, input.name);
    const recovery = account.hadFactor ? undefined : newRecoveryCodes(ctx, account.id);
    return change(ctx, caller, {
      require: [
        // Whether they get recovery codes was decided by the read.
        mustBeUnusedChallenge(sql`${hasSecondFactor(user.id)} = ${account.hadFactor}`),
        mustBeAbleToEnroll(ctx, user),
        mustHaveRoomForPasskey(account.id),
      ],
      events: [FactorAdded({ userId: user.id, data: { factor: 'passkey', passkey_id: passkey.id } })],
      parts: [beforeAddingFactor(ctx, caller, user), passkey, recovery],
      result: constant({ id: passkey.id, name: passkey.name, recovery_codes: recovery?.codes }),
      idempotencyKey: false,
    });
  },
);

export const listPasskeys = operation(
  'member in person',
  (ctx, caller): Promise<Passkey[]> => read(ctx, caller, { result: selectPasskeys(caller.userId) }),
);

export const renamePasskey = operation(
  'member in person',
  (ctx, caller, passkeyId: string, input: z.output<typeof renamePasskeyInput>): Promise<Passkey> => {
    const passkey = ownPasskey(caller, passkeyId);
    return change(ctx, caller, {
      require: passkey.mustExist,
      events: [PasskeyRenamed({ userId: caller.userId, data: { passkey_id: passkeyId } })],
      write: passkey.update(input),
      result: selectOne(passkeyFields, passkey),
    });
  },
);

export const removePasskey = operation('member in person', (ctx, caller, passkeyId: string): Promise<void> => {
  const user = userById(ctx, caller.userId);
  const passkey = ownPasskey(caller, passkeyId);
  // Discord does not count, because the operator can turn it off.
  const canStillLogIn = sql`${user.hasPassword} or exists (select 1 from passkeys where user_id = ${user.id} and logs_in_alone)`;
  return change(ctx, caller, {
    require: [passkey.mustExist, mustHaveAuthenticatedRecently(ctx, caller)],
    events: [FactorRemoved({ userId: user.id, data: { factor: 'passkey', passkey_id: passkeyId } })],
    write: [passkey.delete(), dropUnneededRecoveryCodes(user)],
    ensure: rule(canStillLogIn, 'LAST_CREDENTIAL'),
  });
});
