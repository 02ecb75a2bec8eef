import type { SQL } from 'drizzle-orm';
import { eq, not, sql } from 'drizzle-orm';
import type { Query } from '../../../db/query.ts';
import { combine, db } from '../../../db/query.ts';
import { rowWhere } from '../../../db/row.ts';
import { selectOne } from '../../../db/select.ts';
import { Refusal } from '../../../refusal.ts';
import { phrase } from '../../../wording/translate.ts';
import type { Context } from '../../engine/context.ts';
import type { OperationCaller } from '../../engine/operations/operation.ts';
import type { Part } from '../../engine/operations/part.ts';
import { part } from '../../engine/operations/part.ts';
import { readBeforeChange } from '../../engine/operations/read.ts';
import type { Rule, Rules } from '../../engine/rule.ts';
import { rule } from '../../engine/rule.ts';
import { challengeByToken } from './challenges.ts';
import type { Credential, NewCredential } from './credential-input.ts';
import { challengeOf } from './credential-input.ts';
import { passkeys } from './credentials.sql.ts';
import type { Proof } from './proof.ts';
import { proofBy } from './proof.ts';
import { mustSupportPasskeys, userHandle } from './relying-party.ts';
import { signedChallenge } from './signed-challenges.ts';
import { verifyCredential, verifyNewCredential } from './webauthn.ts';

const mustBeValid = (condition: SQL | boolean, message: string): Rule =>
  rule(condition, 'INVALID_CREDENTIALS', { message });

export const mustBeUnusedChallenge = (isOpen: SQL | boolean): Rule =>
  mustBeValid(isOpen, phrase('This passkey request has expired or has already been used. Try again.'));

function refuseUnverified(error: unknown): never {
  throw new Refusal('INVALID_CREDENTIALS', {
    message: phrase("The passkey couldn't be verified. {reason}"),
    values: { reason: error instanceof Error ? error.message.slice(0, 200) : '' },
  });
}

export const passkeyByCredential = ({ id }: { id: string }) => rowWhere(passkeys, eq(passkeys.credential_id, id));

/**
 * Checks a signature by one of this user's passkeys, in one round trip. `extra` adds rules and a result to that trip.
 * A signature can't be guessed, so it has no rate limit.
 */
export async function checkPasskey<Found>(
  ctx: Context,
  caller: OperationCaller,
  userId: SQL,
  credential: Credential,
  extra: { require?: Rules; result: Query<Found> },
): Promise<{ proof: Proof; found: Found }> {
  const passkey = passkeyByCredential(credential);
  const sentChallenge = challengeOf(credential);
  const mustBeUsable = (ownerId: SQL | string, isOpen: SQL | false): Rules => [
    mustBeValid(
      passkey.matches(sql`+${passkeys.user_id} = ${ownerId}`),
      phrase("This passkey isn't registered for this account. It may have been removed."),
    ),
    mustBeUnusedChallenge(isOpen),
  ];
  const { user_id, public_key, counter, logs_in_alone } = passkeys;
  const { stored, found } = await readBeforeChange(ctx, caller, {
    require: [
      mustSupportPasskeys(ctx),
      extra.require,
      mustBeUsable(userId, signedChallenge(ctx, sentChallenge).isOpen),
    ],
    result: combine({
      stored: selectOne({ user_id, public_key, logs_in_alone }, passkey),
      found: extra.result,
    }),
  });

  const claimedOwner = credential.response.userHandle;
  if (claimedOwner && claimedOwner !== userHandle(stored.user_id)) refuseUnverified(new Error('It names another user'));
  const { userVerified, used } = await verifyCredential(ctx.settings, credential, stored.public_key).catch(
    refuseUnverified,
  );

  // It is read again, because it may have expired since.
  const challenge = signedChallenge(ctx, sentChallenge);
  // One synced passkey may be used through a password manager that counts, and through another that always says zero.
  const keepsNoCount = used.backup_eligible && used.counter === 0;
  const mustNotBeCopy = mustBeValid(
    keepsNoCount || passkey.matches(sql`${counter} < ${used.counter} or ${counter} = 0`),
    phrase('This passkey is older than another copy of it. Sync your password manager, or use another passkey.'),
  );
  // Whoever finds a key that had no PIN can set one, so it must have verified its user when it was added too.
  const proof = proofBy(userVerified && stored.logs_in_alone ? 'passkey' : 'security key', {
    require: [mustBeUsable(stored.user_id, challenge.isOpen), mustNotBeCopy],
    write: [challenge.spend, passkey.update({ ...used, last_used_at: new Date(ctx.now()) })],
  });
  return { proof: { ...proof, keyCanSync: used.backup_eligible }, found };
}

interface NewPasskey extends Part {
  id: string;
  name: string;
  logsInAlone: boolean;
}

/** Checks a passkey that was just created for this user, and returns the part that stores it. */
export async function checkNewPasskey(
  ctx: Context,
  purpose: 'add passkey' | 'join with passkey',
  userId: string,
  credential: NewCredential,
  name = ctx.device ?? ctx.t('Passkey'),
): Promise<NewPasskey> {
  const verified = await verifyNewCredential(ctx.settings, credential).catch(refuseUnverified);
  const challenge = challengeByToken(ctx, purpose, challengeOf(credential));
  const id = ctx.newId();
  const stored = part({
    require: [
      mustBeUnusedChallenge(challenge.isFor(userId)),
      rule(not(passkeyByCredential(credential).exists), 'ALREADY_DECIDED', {
        message: phrase('This passkey is already registered.'),
      }),
    ],
    write: [
      challenge.delete(),
      db.insert(passkeys).values({ ...verified, id, name, user_id: userId, created_at: new Date(ctx.now()) }),
    ],
  });
  return { id, name, logsInAlone: verified.logs_in_alone, ...stored };
}
