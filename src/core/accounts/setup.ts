import { sql } from 'drizzle-orm';
import * as z from 'zod';
import { change } from '../../db/change.ts';
import type { Surface } from '../../db/events.ts';
import { asFlag, db, nothing, values } from '../../db/query.ts';
import { read } from '../../db/read.ts';
import { rule } from '../../db/rule.ts';
import { phrase } from '../../wording/translate.ts';
import type { Context } from '../context.ts';
import * as field from '../fields.ts';
import { fromThisAddress, guess } from '../rate-limits/failed-attempts.ts';
import { newNonce, sameSecret } from '../secrets.ts';
import { newSession } from '../sessions/session.ts';
import { users } from './accounts.sql.ts';
import { emailIsFree, hasAdmin, nameIsFree } from './rules.ts';
import { selectUser, type User } from './user.ts';

export const setUpInput = z.object({
  setup_token: field.filled(),
  name: field.name,
  email: field.email,
  password: field.password,
});

// The last admin can never be removed, so this never turns false again.

export const isSetUp = (ctx: Pick<Context, 'db'>): Promise<boolean> =>
  read(ctx, { result: values({ done: asFlag(hasAdmin) }).map(({ done }) => done) });

export async function setUp(
  ctx: Context,
  surface: Surface,
  input: z.output<typeof setUpInput>,
): Promise<{ token: string; user: User }> {
  const { SETUP_TOKEN } = ctx.settings;
  const require = [
    rule(sql`not ${hasAdmin}`, 'ALREADY_SET_UP'),
    guess(
      ctx,
      fromThisAddress(ctx, 'tokens'),
      rule(SETUP_TOKEN !== undefined && sameSecret(input.setup_token, SETUP_TOKEN), 'FORBIDDEN', {
        field: 'setup_token',
        message: phrase('Incorrect setup token. Use the value of SETUP_TOKEN.'),
      }),
    ),
    nameIsFree(input.name),
    emailIsFree(input.email),
  ];
  await read(ctx, { require, result: nothing });

  const password_hash = await ctx.passwords.hash(input.password);
  const id = ctx.newId();
  const now = new Date(ctx.now());
  const session = newSession(ctx, id);
  const { name, email } = input;
  return change(ctx, {
    require,
    event: { type: 'user.registered', by: { userId: id, surface }, userId: id, data: { first_admin: true } },
    write: [
      db.insert(users).values({
        id,
        name,
        email,
        password_hash,
        role: 'admin',
        status_nonce: newNonce(ctx),
        created_at: now,
        approved_at: now,
      }),
      session.insert,
    ],
    result: selectUser(ctx, id).map((user) => ({ token: session.token, user })),
    once: false,
    uncounted: true,
  });
}
