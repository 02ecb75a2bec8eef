import { eq } from 'drizzle-orm';
import * as z from 'zod';
import { change, findEarlier } from '../../db/change.ts';
import { constant, db, only, type Query } from '../../db/query.ts';
import { read } from '../../db/read.ts';
import { type Rules, rule } from '../../db/rule.ts';
import { phrase } from '../../wording/translate.ts';
import type { Actor } from '../access/caller.ts';
import { lowestRole } from '../access/roles.ts';
import { mayGiveRole } from '../access/rules.ts';
import { statusUrl } from '../applications/status.ts';
import type { Context } from '../context.ts';
import { newLinkCode } from '../discord-accounts/code.ts';
import * as field from '../fields.ts';
import { byCode } from '../invites/codes.ts';
import { consult } from '../invites/hooks.ts';
import { invites } from '../invites/invites.sql.ts';
import { destination, selectTerms, spendUse } from '../invites/redeem.ts';
import { isFor, isKnown, isLive } from '../invites/rules.ts';
import { ofInvite } from '../invites/status.ts';
import { floodLimit } from '../rate-limits/rate-limit.ts';
import { newNonce } from '../secrets.ts';
import { switchValue } from '../site-settings/values.ts';
import { users } from './accounts.sql.ts';
import { emailIsFree, externalIdIsFree, hasItsFirstPassword, nameIsFree } from './rules.ts';

export const registerInput = field.withAliases(
  { name: ['username'], invite_code: ['code'], ...field.CHALLENGE_ALIAS },
  z
    .object({
      invite_code: field.filled().optional(),
      name: field.name,
      email: field.email,
      password: field.password.optional().meta({ description: 'Needed unless there is an external_id.' }),
      external_id: field.externalId.optional().meta({ description: 'With an API key: their id in your application.' }),
      ...field.challenge,
    })
    .refine(({ password, external_id }) => password !== undefined || external_id !== undefined, {
      path: ['password'],
      message: phrase('This field is required.'),
      // Beside the other fields' faults, and not after they are mended.
      when: ({ value }) => typeof value === 'object' && value !== null,
    }),
);
type RegisterInput = z.output<typeof registerInput>;

export const registrationShape = z.object({
  user_id: z.string(),
  require_approvals: z.boolean(),
  status_url: z.string(),
});
type Registration = z.output<typeof registrationShape>;

/** The invite comes first, so that someone without one learns nothing about names or addresses. */
function mayRegister(ctx: Context, actor: Actor, { invite_code, name, email, external_id }: RegisterInput): Rules {
  const message = phrase('You need an invite to join.');
  const which = invite_code && byCode(ctx, invite_code);
  const mayEnter = which
    ? [
        isKnown(ctx, which, { field: 'invite_code' }),
        isLive(ctx, which, 'invite_code'),
        isFor(which, email),
        mayGiveRole(actor, ofInvite(which, invites.role)),
      ]
    : rule(switchValue(ctx, 'open_registration'), 'VALIDATION_FAILED', { field: 'invite_code', message });
  const hasKey = rule(!!actor.key, 'FORBIDDEN', {
    field: 'external_id',
    message: phrase('Setting an external ID requires an API key.'),
  });
  return external_id
    ? [hasKey, mayEnter, externalIdIsFree(external_id), nameIsFree(name), emailIsFree(email)]
    : [mayEnter, nameIsFree(name), emailIsFree(email)];
}

const selectRegistration = (ctx: Context, id: string): Query<Registration> =>
  only(db.select().from(users).where(eq(users.id, id))).map((user) => ({
    user_id: id,
    require_approvals: user.approved_at === null && !user.approve_on_confirm,
    status_url: statusUrl(ctx, id, user.status_nonce),
  }));

/** Takes two round trips with the password's hash between them, so a junk code costs no hash. */
export async function register(ctx: Context, actor: Actor, input: RegisterInput): Promise<Registration> {
  const { invite_code, name, email, password, external_id } = input;
  if (!invite_code) await ctx.passChallenge(input.turnstile_token);
  const flood = invite_code ? undefined : floodLimit(ctx, 'open registrations');
  const require = [flood?.hasRoom, mayRegister(ctx, actor, input)];
  const checked = read(ctx, {
    require,
    result: invite_code ? selectTerms(byCode(ctx, invite_code)) : constant(undefined),
  });
  // A second click finds the invite spent, by the first.
  const [earlier] = await Promise.all([findEarlier(ctx), checked.catch(() => {})]);
  if (earlier)
    return read(ctx, { require: hasItsFirstPassword(earlier), result: selectRegistration(ctx, earlier.userId) });
  const invite = await checked;

  const hooksAgree =
    invite && (await consult(ctx, 'Accept', { actor, invite: eq(invites.id, invite.id), newcomer: { name, email } }));
  const password_hash = password && !external_id ? await ctx.passwords.hash(password) : null;
  const id = ctx.newId();
  const now = new Date(ctx.now());
  const needsNoReview = !ctx.settings.REQUIRE_APPROVALS || !!invite?.auto_approve;
  const isApproved = needsNoReview && !ctx.settings.REQUIRE_EMAIL_VERIFICATION;
  const about = {
    by: { userId: id, agentId: actor.key?.id, surface: actor.surface },
    userId: id,
    inviteId: invite?.id,
  };

  return change(ctx, {
    require: [flood?.hasRoom, mayRegister(ctx, actor, input), invite?.isUnchanged, hooksAgree],
    event: { type: 'user.registered', ...about },
    also: [
      invite && { type: 'invite.accepted', ...about, data: { new_account: true } },
      isApproved && {
        type: 'user.approved',
        ...about,
        by: { userId: null, surface: 'system' },
        data: { automatic: true },
      },
    ],
    write: [
      db.insert(users).values({
        id,
        name,
        email,
        password_hash,
        external_id,
        role: invite?.role ?? lowestRole(ctx),
        invite_id: invite?.id,
        invited_by_id: invite?.created_by_id,
        invite_quota: invite?.quota,
        welcome_to: destination(ctx, invite),
        approve_on_confirm: needsNoReview && !isApproved,
        status_nonce: newNonce(ctx),
        email_nonce: newNonce(ctx),
        ...newLinkCode(ctx),
        created_at: now,
        approved_at: isApproved ? now : null,
      }),
      flood?.count(),
      invite && spendUse(ctx, eq(invites.id, invite.id), id),
    ],
    mayRepeat: hasItsFirstPassword,
    result: ({ userId }) => selectRegistration(ctx, userId),
  });
}
