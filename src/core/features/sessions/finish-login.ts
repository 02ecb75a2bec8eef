import { eq, not, sql } from 'drizzle-orm';
import * as z from 'zod';
import { asBoolean } from '../../../db/fields.ts';
import { db } from '../../../db/query.ts';
import { rowWhere } from '../../../db/row.ts';
import { selectOne } from '../../../db/select.ts';
import { phrase } from '../../../wording/translate.ts';
import type { Caller } from '../../engine/callers/caller.ts';
import type { Context } from '../../engine/context.ts';
import type { Change } from '../../engine/operations/change.ts';
import { part } from '../../engine/operations/part.ts';
import { redirectAfterJoining } from '../../engine/redirects.ts';
import type { Rule } from '../../engine/rule.ts';
import { rule } from '../../engine/rule.ts';
import { randomToken, sha256 } from '../../engine/secrets.ts';
import { homePath } from '../../model/apps/access.ts';
import { endOfSession, gateToken, SESSION_LIFETIME } from '../../model/sessions/session.ts';
import type { Method } from '../../model/sessions/sessions.sql.ts';
import { sessions } from '../../model/sessions/sessions.sql.ts';
import { markActive } from '../../model/users/activity.ts';
import { userById } from '../../model/users/row.ts';
import { userFields } from '../../model/users/select.ts';
import { userShape } from '../../model/users/shapes.ts';
import { statusUrl } from '../../model/users/status-link.ts';
import { hasPasskey, hasSecondFactor, hasTotp } from '../../model/users/two-factor.ts';
import { users } from '../../model/users/users.sql.ts';
import { newChallenge } from '../credentials/challenges.ts';
import { setupRequiredField, setupRequiredShape } from '../credentials/manage.ts';
import type { Proof } from '../credentials/proof.ts';
import { isAskedToAccept } from '../house-rules/versions.ts';
import { SessionStarted } from './events.ts';

export const loginShape = z.object({
  token: z.string(),
  user: userShape,
  redirect_to: z.string(),
  setup_required: setupRequiredShape,
  must_accept_rules: z.boolean().meta({ description: 'An admin has asked them to accept the house rules.' }),
});
export type Login = z.output<typeof loginShape>;

/** What the first round trip of a login reads, for the wording of its answer. No rule rests on it. */
export interface LoginAccount {
  id: string;
  email_verified?: boolean;
  status_nonce: string;
  welcome_to?: string | null;
  has_passkey?: boolean;
  has_totp?: boolean;
}

export const loginAccountFields = {
  id: users.id,
  email_verified: users.email_verified,
  status_nonce: users.status_nonce,
  welcome_to: users.welcome_to,
  has_passkey: asBoolean(hasPasskey(users.id)),
  has_totp: asBoolean(hasTotp(users.id)),
};

/** When it refuses, it stores the challenge with which the login can go on. */
function mustNotNeedSecondFactor(ctx: Context, account: LoginAccount, firstMethod: Method): Rule {
  const { token, insert } = newChallenge(ctx, 'second factor', { user_id: account.id, data: firstMethod });
  const methods = [account.has_passkey && 'passkey', account.has_totp && 'totp', 'recovery_code'].filter(Boolean);
  return {
    ...rule(not(hasSecondFactor(account.id)), 'SECOND_FACTOR_REQUIRED', { details: { challenge: token, methods } }),
    writesOnRefusal: () => [insert],
  };
}

/**
 * On a page, a new login takes the cookie of the session that the browser had, so nobody could log that one out. The same
 * member's new session takes over its id, and with that its apps. Another member is logged out of theirs.
 */
function replacedSession(caller: Caller, userId: string) {
  if (caller.kind !== 'session' || caller.surface !== 'page') return undefined;
  const session = rowWhere(sessions, eq(sessions.token_hash, caller.tokenHash));
  return {
    sameMemberId: session.get(sql`iif(${sessions.user_id} = ${userId}, ${sessions.id}, null)`),
    end: endOfSession(session, session.get(sql`nullif(${sessions.user_id}, ${userId})`)),
  };
}

/**
 * The change that ends every login. It checks the account's status and its second factor, and nothing else creates a
 * session. There are two proofs for a login in two steps.
 */
export function finishLogin(
  ctx: Context,
  caller: Caller,
  account: LoginAccount,
  proofs: [Proof] | [Proof, Proof],
): Change<Login> {
  const { id } = account;
  const user = userById(ctx, id);
  const methods = proofs.map(({ method }) => method);
  const hasBothFactors = proofs.length === 2 || proofs[0].method === 'passkey';
  const needsConfirmation = ctx.settings.REQUIRE_EMAIL_VERIFICATION && !account.email_verified;
  const token = randomToken(ctx);
  const replaced = replacedSession(caller, id);
  return {
    events: [SessionStarted({ by: { userId: id, surface: caller.surface }, userId: id, data: { methods } })],
    write: [
      db.insert(sessions).values({
        token_hash: sha256(token),
        gate_hash: sha256(gateToken(token)),
        id: replaced ? sql`coalesce(${replaced.sameMemberId}, ${ctx.newId()})` : ctx.newId(),
        user_id: id,
        device: ctx.device,
        methods: proofs.some(({ keyCanSync }) => keyCanSync) ? [...methods, 'synced key'] : methods,
        authenticated_at: new Date(ctx.now()),
        created_at: new Date(ctx.now()),
        expires_at: new Date(ctx.now() + SESSION_LIFETIME),
      }),
      !!account.welcome_to && user.update({ welcome_to: null }),
    ],
    // A proof may create the account, so marking it as active comes last.
    parts: [replaced?.end, proofs, part({ write: markActive(ctx, id) })],
    // These come after the writes, because the first admin's account is created by the change that logs them in.
    ensure: [
      rule(not(user.isSuspended), 'ACCOUNT_SUSPENDED'),
      !hasBothFactors && mustNotNeedSecondFactor(ctx, account, proofs[0].method),
      rule(not(user.isExpired), 'ACCOUNT_EXPIRED'),
      rule(user.isActive, 'ACCOUNT_PENDING', {
        message: needsConfirmation ? phrase('Confirm your email first, using the link we sent you.') : undefined,
        details: { status_url: statusUrl(ctx, id, account.status_nonce) },
      }),
    ],
    result: selectOne(
      {
        ...userFields(ctx),
        setup_required: setupRequiredField(ctx),
        must_accept_rules: asBoolean(isAskedToAccept(ctx)),
        home: homePath,
      },
      user,
    ).map(({ setup_required, must_accept_rules, home, ...member }) => ({
      token,
      user: member,
      redirect_to: account.welcome_to ?? redirectAfterJoining(ctx) ?? home,
      setup_required,
      must_accept_rules,
    })),
    idempotencyKey: false,
  };
}
