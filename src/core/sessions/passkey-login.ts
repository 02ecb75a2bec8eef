import * as z from 'zod';
import { selectOne } from '../../db/select.ts';
import { Refusal } from '../../refusal.ts';
import { phrase } from '../../wording/translate.ts';
import { userById } from '../accounts/row.ts';
import { newChallenge } from '../credentials/challenges.ts';
import { checkPasskey, passkeyByCredential } from '../credentials/check-passkey.ts';
import { credentialField } from '../credentials/credential-input.ts';
import { passkeys } from '../credentials/credentials.sql.ts';
import { selectCredentialIds } from '../credentials/passkeys.ts';
import type { RequestOptions } from '../credentials/relying-party.ts';
import { mustSupportPasskeys, requestOptions } from '../credentials/relying-party.ts';
import * as field from '../fields.ts';
import { change } from '../operations/change.ts';
import { operation } from '../operations/operation.ts';
import { writeUnaudited } from '../operations/write-unaudited.ts';
import { passkeyRequestLimit } from '../rate-limits/rate-limit.ts';
import type { Login } from './finish-login.ts';
import { finishLogin, loginAccountFields } from './finish-login.ts';
import { pendingLogin } from './second-factor.ts';

export const passkeyRequestInput = z.object({
  challenge: field.requiredText().optional().meta({ description: 'For a second factor: the challenge of that login.' }),
});

export const passkeyLoginInput = z.object({ credential: credentialField });

/**
 * The options for using a passkey: to log in, as a second factor, or to reauthenticate. In the last two cases the account
 * is known, so they list its passkeys, without which a browser cannot find the one on a simple security key.
 */
export const requestPasskey = operation(
  'anyone',
  (ctx, caller, input: z.output<typeof passkeyRequestInput>): Promise<RequestOptions> => {
    const login = input.challenge ? pendingLogin(ctx, input.challenge) : undefined;
    const userId = login?.userId ?? caller.userId;
    const { token, insert } = newChallenge(ctx, 'use passkey', { user_id: login?.userId });
    const limit = passkeyRequestLimit(ctx, caller);
    return writeUnaudited(ctx, caller, {
      require: [mustSupportPasskeys(ctx), limit?.mustHaveRoom, login?.mustBeOpen],
      write: [limit?.count(), insert],
      result: selectCredentialIds(userId).map((known) => requestOptions(ctx, token, known)),
    });
  },
);

/** It takes two round trips, with the signature check between them. */
export const logInWithPasskey = operation(
  'anyone',
  async (ctx, caller, { credential }: z.output<typeof passkeyLoginInput>): Promise<Login> => {
    const ownerId = passkeyByCredential(credential).get(passkeys.user_id);
    const { proof, found: account } = await checkPasskey(ctx, caller, ownerId, credential, {
      result: selectOne(loginAccountFields, userById(ctx, ownerId)),
    });
    if (proof.method !== 'passkey')
      throw new Refusal('INVALID_CREDENTIALS', {
        message: phrase(
          "This passkey didn't ask for a PIN or biometrics. Log in with your password first, then use it.",
        ),
      });
    return change(ctx, caller, finishLogin(ctx, caller, account, [proof]));
  },
);
