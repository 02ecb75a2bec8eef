import { eq, not, sql } from 'drizzle-orm';
import { db } from '../../../db/query.ts';
import { allOf } from '../../../db/sql.ts';
import { HOUR } from '../../../settings/duration.ts';
import { systemCaller } from '../../engine/callers/caller.ts';
import type { Context } from '../../engine/context.ts';
import { thisChange } from '../../engine/events/this-change.ts';
import { change } from '../../engine/operations/change.ts';
import { part } from '../../engine/operations/part.ts';
import { rule } from '../../engine/rule.ts';
import { randomToken, sha256 } from '../../engine/secrets.ts';
import { normalizeEmail } from '../../engine/typed-text.ts';
import { emailReplacement, isNewEmailOf } from '../../features/accounts/email-change.ts';
import { approval } from '../../features/applications/approval.ts';
import { TwoFactorReset } from '../../features/credentials/events.ts';
import { twoFactorReset } from '../../features/credentials/factors.ts';
import { permanentMembership } from '../../features/membership/change-expiry.ts';
import { UserRestored } from '../../features/moderation/events.ts';
import { suspensions } from '../../features/moderation/suspensions.sql.ts';
import { changedFields } from '../../model/users/changed-fields.ts';
import { PasswordLinkCreated, UserUpdated } from '../../model/users/events.ts';
import { userById } from '../../model/users/row.ts';
import { mustBeUnusedEmail } from '../../model/users/rules.ts';
import { selectUser } from '../../model/users/select.ts';
import { isActiveAt } from '../../model/users/status.ts';
import { hasSecondFactor } from '../../model/users/two-factor.ts';
import { EMAIL_CONFIRMED } from '../email-confirmation/confirmation.ts';

const LINK_LIFETIME = HOUR;

/**
 * A link that sets an admin's password, for whoever has access to the database. With no login, it is for the first
 * admin. The token is not signed, as the operator may have lost SECRET_KEY too: its hash is stored as the nonce.
 * With an `email`, the operator vouches that it is the admin's, and it replaces the one that they have.
 */
export function rescueAdmin(
  ctx: Context,
  login: string,
  { promote, email, resetTwoFactor }: { promote: boolean; email?: string; resetTwoFactor?: boolean },
): Promise<{ name: string; url: string; two_factor: boolean }> {
  const nameOrEmail = normalizeEmail(login);
  const found = nameOrEmail
    ? sql`(select id from users where name = ${nameOrEmail} or email = ${nameOrEmail})`
    : sql`(select min(id) from users where role = 'admin' and ${isActiveAt(ctx.now())})`;
  const account = userById(ctx, found);
  // The change may replace the email that found them, so everything after its first event goes by that event.
  const user = userById(ctx, thisChange.userId);
  const token = `rescue.${(ctx.now() + LINK_LIFETIME).toString(36)}.${randomToken(ctx)}`;
  const isAdmin = eq(user.role, 'admin');

  return change(ctx, systemCaller(ctx, 'cli'), {
    require: [
      account.mustExist(),
      account.mustNotHaveExternalLogin(),
      rule(promote || allOf(eq(account.role, 'admin'), account.isActive), 'FORBIDDEN', {
        message: resetTwoFactor
          ? 'That account is not an active admin. An admin can press "Reset two-factor" on its page in the console.'
          : 'That account is not an active admin. To make it one, add --promote.',
      }),
      !!email && mustBeUnusedEmail(email, account),
    ],
    events: [PasswordLinkCreated({ userId: found })],
    parts: [
      !!email && [emailReplacement(ctx, user, email), part({ write: user.update(EMAIL_CONFIRMED) })],
      approval(ctx, user, { when: user.isApplicant }),
      resetTwoFactor &&
        part({
          events: [TwoFactorReset({ userId: user.id, when: hasSecondFactor(user.id) })],
          parts: twoFactorReset(ctx, user),
        }),
      part({
        events: [UserRestored({ userId: user.id, when: user.isSuspended })],
        write: db.delete(suspensions).where(eq(suspensions.user_id, user.id)),
      }),
      promote && permanentMembership(ctx, user),
      part({
        events: [
          UserUpdated({ userId: user.id, data: { fields: ['role'], role: 'admin' }, when: not(isAdmin) }),
          !!email &&
            UserUpdated({
              userId: user.id,
              data: { fields: changedFields({ email: isNewEmailOf(user, email), email_verified: true }) },
            }),
        ],
        // A new email ends every reset link, so this one is stored last.
        parts: user.accessChange({ role: 'admin', pending_role: null, suspended_at: null, reset_nonce: sha256(token) }),
      }),
    ],
    result: selectUser(ctx, user.id).map(({ id, name, two_factor }) => ({
      name,
      two_factor,
      url: `${ctx.settings.PUBLIC_URL}/auth/reset?token=${token}.${id}`,
    })),
    idempotencyKey: false,
  });
}
