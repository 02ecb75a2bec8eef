import { eq, not, sql } from 'drizzle-orm';
import { db } from '../../db/query.ts';
import { allOf } from '../../db/sql.ts';
import { HOUR } from '../../settings/duration.ts';
import { systemCaller } from '../access/caller.ts';
import { approval } from '../applications/approval.ts';
import type { Context } from '../context.ts';
import { UserRestored } from '../moderation/events.ts';
import { suspensions } from '../moderation/suspensions.sql.ts';
import { change } from '../operations/change.ts';
import { rule } from '../operations/rule.ts';
import { randomToken, sha256 } from '../secrets.ts';
import { PasswordLinkCreated, UserUpdated } from './events.ts';
import { userById } from './row.ts';
import { selectUser } from './select.ts';

const LINK_LIFETIME = HOUR;

/**
 * A link that sets an admin's password, for whoever has access to the database. With no login, it is for the first
 * admin. The token is not signed, as the operator may have lost SECRET_KEY too: its hash is stored as the nonce.
 */
export function rescueAdmin(ctx: Context, login: string, promote: boolean): Promise<{ name: string; url: string }> {
  const nameOrEmail = login.trim().toLowerCase();
  const user = userById(
    ctx,
    nameOrEmail
      ? sql`(select id from users where name = ${nameOrEmail} or email = ${nameOrEmail})`
      : sql`(select min(id) from users where role = 'admin' and status = 'active')`,
  );
  const token = `rescue.${(ctx.now() + LINK_LIFETIME).toString(36)}.${randomToken(ctx)}`;
  const isAdmin = eq(user.role, 'admin');
  const approved = approval(ctx, user, { when: user.isApplicant });

  return change(ctx, systemCaller(ctx, 'cli'), {
    require: [
      user.mustExist(),
      user.mustNotHaveExternalLogin(),
      rule(promote || allOf(isAdmin, user.isActive), 'FORBIDDEN', {
        message: 'That account is not an active admin. To make it one, add --promote.',
      }),
    ],
    events: [
      PasswordLinkCreated({ userId: user.id }),
      approved.event,
      UserRestored({ userId: user.id, when: user.isSuspended }),
      UserUpdated({ userId: user.id, data: { fields: ['role'], role: 'admin' }, when: not(isAdmin) }),
    ],
    write: [
      approved.write,
      db.delete(suspensions).where(eq(suspensions.user_id, user.id)),
      user.update({ role: 'admin', suspended_at: null, reset_nonce: sha256(token) }),
    ],
    result: selectUser(ctx, user.id).map(({ id, name }) => ({
      name,
      url: `${ctx.settings.PUBLIC_URL}/auth/reset?token=${token}.${id}`,
    })),
    idempotencyKey: false,
  });
}
