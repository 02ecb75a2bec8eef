import { eq, isNotNull, isNull, ne, type SQL, sql } from 'drizzle-orm';
import { change } from '../../db/change.ts';
import { db } from '../../db/query.ts';
import { rule } from '../../db/rule.ts';
import { HOUR } from '../../settings/duration.ts';
import { system } from '../access/caller.ts';
import type { Context } from '../context.ts';
import { suspensions } from '../moderation/suspensions.sql.ts';
import { randomToken, sha256 } from '../secrets.ts';
import { users } from './accounts.sql.ts';
import { exists, logsInHere } from './rules.ts';
import { ofUser, selectUser } from './user.ts';

const RESCUE_LIFETIME = HOUR;

/**
 * A link that sets an admin's password, for whoever holds the database. It is not signed, as they may have
 * lost SECRET_KEY too: its hash is stored as the nonce. With no name, it is for the first admin.
 */
export function rescueAdmin(ctx: Context, name: string, promote: boolean): Promise<{ name: string; url: string }> {
  const who = name.trim().toLowerCase();
  const id = who
    ? sql`(select id from users where name = ${who} or email = ${who})`
    : sql`(select min(id) from users where role = 'admin' and status = 'active')`;
  const token = `rescue.${(ctx.now() + RESCUE_LIFETIME).toString(36)}.${randomToken(ctx)}`;
  const about = { by: system(ctx, 'cli'), userId: id };
  const onlyWhere = (condition: SQL) => sql`where ${ofUser(id, condition)}`;
  return change(ctx, {
    require: [
      exists(id),
      logsInHere(id),
      !promote &&
        rule(ofUser(id, sql`${users.role} = 'admin' and ${users.status} = 'active'`), 'FORBIDDEN', {
          message: 'That account is no active admin. To make it one, add --promote.',
        }),
    ],
    event: { type: 'user.password_link_made', ...about },
    also: [
      { type: 'user.approved', ...about, for: onlyWhere(isNull(users.approved_at)) },
      { type: 'user.restored', ...about, for: onlyWhere(isNotNull(users.suspended_at)) },
      {
        type: 'user.updated',
        ...about,
        data: { fields: ['role'], role: 'admin' },
        for: onlyWhere(ne(users.role, 'admin')),
      },
    ],
    write: [
      db.delete(suspensions).where(eq(suspensions.user_id, id)),
      db
        .update(users)
        .set({
          role: 'admin',
          approved_at: sql`coalesce(${users.approved_at}, ${ctx.now()})`,
          suspended_at: null,
          reset_nonce: sha256(token),
        })
        .where(eq(users.id, id)),
    ],
    result: selectUser(ctx, id).map((user) => ({
      name: user.name,
      url: `${ctx.settings.PUBLIC_URL}/auth/reset?token=${token}.${user.id}`,
    })),
    once: false,
  });
}
