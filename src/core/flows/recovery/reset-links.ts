import { sql } from 'drizzle-orm';
import * as z from 'zod';
import { asValue } from '../../../db/fields.ts';
import type { Statement } from '../../../db/query.ts';
import { selectOne } from '../../../db/select.ts';
import { allOf } from '../../../db/sql.ts';
import { unlessRefused } from '../../../refusal.ts';
import { DAY } from '../../../settings/duration.ts';
import { verifyCaptcha } from '../../engine/callers/captcha.ts';
import type { Context } from '../../engine/context.ts';
import * as field from '../../engine/fields.ts';
import { change } from '../../engine/operations/change.ts';
import { operation } from '../../engine/operations/operation.ts';
import { resetMailLimits } from '../../engine/rate-limits/daily-mail.ts';
import { rateLimited } from '../../engine/rate-limits/failed-attempts.ts';
import { mailLimit, publicFormLimits, rateLimit } from '../../engine/rate-limits/rate-limit.ts';
import { rule } from '../../engine/rule.ts';
import { newNonce } from '../../engine/secrets.ts';
import { tokenUrl } from '../../features/accounts/tokens.ts';
import { PasswordLinkCreated, ResetRequested } from '../../model/users/events.ts';
import type { UserRow } from '../../model/users/row.ts';
import { hasDisownedEmail, userById } from '../../model/users/row.ts';
import { mustHaveAuthenticatedRecently } from '../../model/users/two-factor.ts';
import { users } from '../../model/users/users.sql.ts';

export const forgotInput = field.withAliases(field.CAPTCHA_ALIAS, z.object({ email: field.email, ...field.captcha }));

/** A second request keeps the nonce. Otherwise a stranger could end the link that its owner is about to use. */
const ensureResetNonce = (ctx: Context, user: UserRow): Statement =>
  user.update({ reset_nonce: sql`coalesce(${users.reset_nonce}, ${newNonce(ctx)})` });

/** Mails a reset link. The response is the same when the email has no account, or has had too many such mails. */
export const forgotPassword = operation(
  'anyone',
  async (ctx, caller, { email, turnstile_token }: z.output<typeof forgotInput>): Promise<void> => {
    await verifyCaptcha(ctx, caller, turnstile_token);
    const user = userById(
      ctx,
      sql`(select id from users where email = ${email} and external_id is null and not ${hasDisownedEmail})`,
    );
    const mails = mailLimit(ctx, 'reset', email);
    const limits = [...publicFormLimits(ctx, caller, 'reset requests'), ...resetMailLimits(ctx, caller)];
    const once =
      ctx.idempotency && rateLimit(ctx, { name: 'reset request', of: ctx.idempotency.key, max: 1, per: DAY });
    const requested = change(ctx, caller, {
      // A request that is ignored counts like any other, or the limits would show which emails are members'.
      require: rateLimited(limits, rule(allOf(user.exists, mails.hasRoom, once?.hasRoom), 'NOT_FOUND')),
      events: [ResetRequested({ userId: user.id })],
      write: [[mails, once, ...limits].map((limit) => limit?.count()), ensureResetNonce(ctx, user)],
      // For the same reason, a repeat is ignored and counted. A replay would not count it.
      idempotencyKey: false,
    });
    await unlessRefused(requested, 'NOT_FOUND');
  },
);

/** A link that sets someone's password, for an admin to hand over when mail does not reach them. It ends earlier links. */
export const createPasswordLink = operation('admin', (ctx, caller, id: string): Promise<string> => {
  const user = userById(ctx, id);
  const creatorId = asValue<string | null>(caller.kind === 'api_key' ? caller.agentId : caller.userId);
  return change(ctx, caller, {
    require: [
      user.mustExist(),
      user.mustBeManageableBy(caller),
      user.mustNotBeOwnAccountOf(caller),
      user.mustNotHaveExternalLogin(),
      mustHaveAuthenticatedRecently(ctx, caller),
    ],
    events: [PasswordLinkCreated({ userId: id })],
    write: user.update({ reset_nonce: newNonce(ctx) }),
    result: selectOne({ nonce: asValue<string>(users.reset_nonce), creatorId }, user).map((found) =>
      tokenUrl(ctx, 'password', id, found.nonce, ctx.now(), found.creatorId),
    ),
    idempotencyKey: false,
  });
});
