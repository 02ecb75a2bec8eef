import * as z from 'zod';
import { selectOne } from '../../../db/select.ts';
import { Refusal } from '../../../refusal.ts';
import { phrase } from '../../../wording/translate.ts';
import * as field from '../../engine/fields.ts';
import { change } from '../../engine/operations/change.ts';
import { operation } from '../../engine/operations/operation.ts';
import { read } from '../../engine/operations/read.ts';
import { userById } from '../../model/users/row.ts';
import { checkPasskey, passkeyByCredential } from '../credentials/check-passkey.ts';
import { credentialField } from '../credentials/credential-input.ts';
import { passkeys } from '../credentials/credentials.sql.ts';
import { selectCredentialIds } from '../credentials/passkeys.ts';
import type { RequestOptions } from '../credentials/relying-party.ts';
import { mustSupportPasskeys, passkeysWork, requestOptions } from '../credentials/relying-party.ts';
import { newSignedChallenge } from '../credentials/signed-challenges.ts';
import type { Login } from './finish-login.ts';
import { finishLogin, loginAccountFields } from './finish-login.ts';
import { pendingLogin } from './second-factor.ts';

export const passkeyRequestInput = z.object({
  challenge: field.requiredText().optional().meta({ description: 'For a second factor: the challenge of that login.' }),
});

export const passkeyLoginInput = z.object({ credential: credentialField });

/**
 * The options for using a passkey: to log in, as a second factor, or to reauthenticate. In the last two cases the account
 * is known, so they list its passkeys, and a key with no PIN will do.
 */
export const requestPasskey = operation(
  'anyone',
  async (ctx, caller, input: z.output<typeof passkeyRequestInput>): Promise<RequestOptions> => {
    const login = input.challenge ? pendingLogin(ctx, input.challenge) : undefined;
    const needsNoDatabase = caller.kind === 'anonymous' && !login && passkeysWork(ctx.settings);
    const known = needsNoDatabase
      ? []
      : await read(ctx, caller, {
          require: [mustSupportPasskeys(ctx), login?.mustBeOpen],
          result: selectCredentialIds(login?.userId ?? caller.userId),
        });
    return requestOptions(ctx, newSignedChallenge(ctx), known);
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
          'This passkey was added or used without a PIN or biometrics. Log in with your password first, then use it.',
        ),
      });
    return change(ctx, caller, finishLogin(ctx, caller, account, [proof]));
  },
);
