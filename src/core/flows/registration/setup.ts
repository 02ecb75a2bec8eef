import { not } from 'drizzle-orm';
import * as z from 'zod';
import { asBoolean } from '../../../db/fields.ts';
import { db } from '../../../db/query.ts';
import { selectValue } from '../../../db/select.ts';
import { phrase } from '../../../wording/translate.ts';
import type { Context } from '../../engine/context.ts';
import * as field from '../../engine/fields.ts';
import { change } from '../../engine/operations/change.ts';
import { operation } from '../../engine/operations/operation.ts';
import { readBeforeChange } from '../../engine/operations/read.ts';
import { failureLimits, rateLimited } from '../../engine/rate-limits/failed-attempts.ts';
import { rule } from '../../engine/rule.ts';
import { newNonce, sameSecret } from '../../engine/secrets.ts';
import { hashNewPassword } from '../../features/accounts/new-password.ts';
import { proofBy } from '../../features/credentials/proof.ts';
import { finishLogin } from '../../features/sessions/finish-login.ts';
import { storeSecretKeyFingerprint } from '../../features/site-settings/secret-key.ts';
import { UserRegistered } from '../../model/users/events.ts';
import { hasPermanentAdmin, mustBeUnusedEmail, mustBeUnusedUsername } from '../../model/users/rules.ts';
import type { User } from '../../model/users/shapes.ts';
import { users } from '../../model/users/users.sql.ts';

export const setUpInput = z.object({
  setup_token: field.requiredText(),
  name: field.name,
  email: field.email,
  password: field.password,
});

/** The last admin can never be removed, so once this is true it stays true. */
export const siteIsSetUp = (ctx: Pick<Context, 'db'>): Promise<boolean> =>
  ctx.db.read(selectValue(asBoolean(hasPermanentAdmin)));

/** Creates the first admin, and logs them in. */
export const setUp = operation(
  'anyone',
  async (ctx, caller, input: z.output<typeof setUpInput>): Promise<{ token: string; user: User }> => {
    const { setup_token, name, email, password } = input;
    const { SETUP_TOKEN } = ctx.settings;
    const require = [
      rule(not(hasPermanentAdmin), 'ALREADY_SET_UP'),
      rateLimited(
        failureLimits(ctx, caller, 'tokens'),
        rule(SETUP_TOKEN !== undefined && sameSecret(setup_token, SETUP_TOKEN), 'FORBIDDEN', {
          field: 'setup_token',
          message: phrase('Incorrect setup token. Use the value of SETUP_TOKEN.'),
        }),
      ),
      mustBeUnusedUsername(name),
      mustBeUnusedEmail(email),
    ];
    await readBeforeChange(ctx, caller, { require });

    const password_hash = await hashNewPassword(ctx, password, name, email);
    const id = ctx.newId();
    const now = new Date(ctx.now());
    const admin = {
      id,
      name,
      email,
      password_hash,
      role: 'admin',
      status_nonce: newNonce(ctx),
      email_nonce: newNonce(ctx),
    };
    const write = [
      db.insert(users).values({ ...admin, created_at: now, approved_at: now }),
      storeSecretKeyFingerprint(ctx),
    ];
    const login = finishLogin(ctx, caller, admin, [proofBy('password', { require, write })]);
    const by = { userId: id, surface: caller.surface };
    return change(ctx, caller, { ...login, events: [UserRegistered({ by, userId: id, data: { first_admin: true } })] });
  },
);
