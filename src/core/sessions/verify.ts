import { eq, sql } from 'drizzle-orm';
import * as z from 'zod';
import { asValue, db, only } from '../../db/query.ts';
import { read } from '../../db/read.ts';
import { rule } from '../../db/rule.ts';
import { activeRank } from '../access/caller.ts';
import { users } from '../accounts/accounts.sql.ts';
import { userFields } from '../accounts/user.ts';
import type { Context } from '../context.ts';
import { sha256 } from '../secrets.ts';
import { sessions } from './sessions.sql.ts';

export const identityShape = z.object({
  id: z.string(),
  name: z.string(),
  role: z.string(),
  email: z.string().nullable().meta({ description: 'Null until it is confirmed.' }),
});

/** Who is at the gate, by a gate token or by a session's own. */
export async function verifyVisitor(
  ctx: Context,
  { gate, session }: { gate?: string; session?: string },
): Promise<z.output<typeof identityShape>> {
  const holder = (column: 'gate_hash' | 'token_hash', token?: string) =>
    token
      ? sql`(select user_id from sessions where ${sessions[column]} = ${sha256(token)} and expires_at > ${ctx.now()})`
      : sql`null`;
  const id = sql`coalesce(${holder('token_hash', session)}, ${holder('gate_hash', gate)})`;
  const { name, role } = userFields(ctx.settings);
  const email = asValue<string | null>(sql`iif(${users.email_verified}, ${users.email}, null)`);
  return read(ctx, {
    require: rule(!!(gate || session) && sql`${activeRank(ctx, id)} is not null`, 'UNAUTHENTICATED'),
    result: only(db.select({ id: users.id, name, role, email }).from(users).where(eq(users.id, id))),
  });
}
