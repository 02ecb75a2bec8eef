import { not } from 'drizzle-orm';
import * as z from 'zod';
import { asBoolean } from '../../db/fields.ts';
import { db } from '../../db/query.ts';
import { selectValue } from '../../db/select.ts';
import { phrase } from '../../wording/translate.ts';
import type { Context } from '../context.ts';
import * as field from '../fields.ts';
import { change } from '../operations/change.ts';
import { operation } from '../operations/operation.ts';
import { readBeforeChange } from '../operations/read.ts';
import { rule } from '../operations/rule.ts';
import { failureLimits, rateLimited } from '../rate-limits/failed-attempts.ts';
import { newNonce, sameSecret } from '../secrets.ts';
import { newSession } from '../sessions/session.ts';
import { users } from './accounts.sql.ts';
import { UserRegistered } from './events.ts';
import { hasActiveAdmin, mustBeUnusedEmail, mustBeUnusedUsername } from './rules.ts';
import { selectUser } from './select.ts';
import type { User } from './shapes.ts';

export const setUpInput = z.object({
  setup_token: field.requiredText(),
  name: field.name,
  email: field.email,
  password: field.password,
});

/** The last admin can never be removed, so once this is true it stays true. */
export const siteIsSetUp = (ctx: Pick<Context, 'db'>): Promise<boolean> =>
  ctx.db.read(selectValue(asBoolean(hasActiveAdmin)));

/** Creates the first admin, and logs them in. */
export const setUp = operation(
  'anyone',
  async (ctx, caller, input: z.output<typeof setUpInput>): Promise<{ token: string; user: User }> => {
    const { setup_token, name, email, password } = input;
    const { SETUP_TOKEN } = ctx.settings;
    const require = [
      rule(not(hasActiveAdmin), 'ALREADY_SET_UP'),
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

    const password_hash = await ctx.passwords.hash(password);
    const id = ctx.newId();
    const now = new Date(ctx.now());
    const session = newSession(ctx, id);
    const admin = {
      id,
      name,
      email,
      password_hash,
      role: 'admin',
      status_nonce: newNonce(ctx),
      email_nonce: newNonce(ctx),
    };
    return change(ctx, caller, {
      require,
      events: [
        UserRegistered({ by: { userId: id, surface: caller.surface }, userId: id, data: { first_admin: true } }),
      ],
      write: [db.insert(users).values({ ...admin, created_at: now, approved_at: now }), session.insert],
      result: selectUser(ctx, id).map((user) => ({ token: session.token, user })),
      idempotencyKey: false,
    });
  },
);
