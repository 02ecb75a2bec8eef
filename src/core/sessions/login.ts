import { eq, ne } from 'drizzle-orm';
import * as z from 'zod';
import { change } from '../../db/change.ts';
import type { Surface } from '../../db/events.ts';
import { db, first } from '../../db/query.ts';
import { read } from '../../db/read.ts';
import { rule } from '../../db/rule.ts';
import { Refusal } from '../../refusal.ts';
import { phrase } from '../../wording/translate.ts';
import { users } from '../accounts/accounts.sql.ts';
import { ofUser, selectUser, userShape } from '../accounts/user.ts';
import { statusUrl } from '../applications/status.ts';
import type { Context } from '../context.ts';
import * as field from '../fields.ts';
import { destination } from '../invites/redeem.ts';
import { fromThisAddress, missed, onThisAccount } from '../rate-limits/failed-attempts.ts';
import { newSession } from './session.ts';

export const loginInput = field.withAliases(
  { name: ['username', 'email'] },
  z.object({ name: field.filled().toLowerCase(), password: field.givenPassword }),
);

export const loginShape = z.object({ token: z.string(), user: userShape, redirect_to: z.string() });

export async function logIn(
  ctx: Context,
  surface: Surface,
  input: z.output<typeof loginInput>,
): Promise<z.output<typeof loginShape>> {
  const known = eq(input.name.includes('@') ? users.email : users.name, input.name);
  const limits = [...fromThisAddress(ctx, 'passwords'), onThisAccount(ctx, input.name)];
  const account = await read(ctx, {
    // A read-only key must not learn whether a password is right.
    require: [ctx.standing?.toChange, limits.map(({ hasRoom }) => hasRoom)],
    result: first(db.select().from(users).where(known)),
  });
  const matches = await ctx.passwords.verify(input.password, account?.password_hash ?? null);
  if (!account?.password_hash || !matches) throw await missed(ctx, limits, new Refusal('INVALID_CREDENTIALS'));

  const { id } = account;
  const session = newSession(ctx, id);
  const mustConfirm = ctx.settings.REQUIRE_EMAIL_VERIFICATION && !account.email_verified;
  return change(ctx, {
    require: [
      // A right guess among many at once must not get past the limit that the wrong ones have reached.
      limits.map(({ hasRoom }) => hasRoom),
      // The password may have been changed while it was being hashed.
      rule(ofUser(id, eq(users.password_hash, account.password_hash)), 'INVALID_CREDENTIALS'),
      rule(ofUser(id, ne(users.status, 'suspended')), 'ACCOUNT_SUSPENDED'),
      rule(ofUser(id, eq(users.status, 'active')), 'ACCOUNT_PENDING', {
        message: mustConfirm ? phrase('Confirm your email first, using the link we sent you.') : undefined,
        details: { status_url: statusUrl(ctx, id, account.status_nonce) },
      }),
    ],
    event: { type: 'session.started', by: { userId: id, surface }, userId: id },
    write: [session.insert, !!account.welcome_to && db.update(users).set({ welcome_to: null }).where(eq(users.id, id))],
    result: selectUser(ctx, id).map((user) => ({
      token: session.token,
      user,
      redirect_to: account.welcome_to ?? destination(ctx),
    })),
    once: false,
  });
}
