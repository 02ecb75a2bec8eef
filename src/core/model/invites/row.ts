import type { SQL } from 'drizzle-orm';
import { eq, isNotNull, ne, not, sql } from 'drizzle-orm';
import { asValue } from '../../../db/fields.ts';
import { isId } from '../../../db/ids.ts';
import type { Statement } from '../../../db/query.ts';
import { rowWhere } from '../../../db/row.ts';
import { selectValue } from '../../../db/select.ts';
import { Refusal } from '../../../refusal.ts';
import { phrase } from '../../../wording/translate.ts';
import type { Caller } from '../../engine/callers/caller.ts';
import { rankOf } from '../../engine/callers/roles.ts';
import type { Context } from '../../engine/context.ts';
import { failureLimits, rateLimited } from '../../engine/rate-limits/failed-attempts.ts';
import type { Rule, Rules } from '../../engine/rule.ts';
import { rule } from '../../engine/rule.ts';
import { isTurnedOn } from '../../engine/settings/refresh.ts';
import { normalizeCode } from '../../engine/typed-text.ts';
import { KEY_CANNOT_CHANGE_CREATOR } from '../users/role-rules.ts';
import type { UserRow } from '../users/row.ts';
import { emailOrEmpty, userById } from '../users/row.ts';
import { extractCode } from './codes.ts';
import { invites } from './invites.sql.ts';
import type { InviteStatus } from './shapes.ts';
import { inviteStatus, isOpenAt } from './status.ts';

const ERROR_BY_STATUS = {
  used: 'INVITE_USED',
  expired: 'INVITE_EXPIRED',
  canceled: 'INVITE_CANCELED',
  rejected: 'INVITE_REJECTED',
  // It was refused a moment ago. Only an invite whose creator lost their authority can become pending again.
  pending: 'INVITE_CANCELED',
} as const;

export const mustHaveInvitesEnabled = (ctx: Context): Rule =>
  rule(isTurnedOn(ctx.settings.INVITES_ENABLED), 'INVITES_DISABLED');

export type InviteRow = ReturnType<typeof inviteWhere>;

/** One invite, with the conditions and rules that operations use on it. Errors name `field`, the input that held its code. */
function inviteWhere(ctx: Context, where: SQL, field?: string) {
  const row = rowWhere(invites, where);
  const status = row.get(inviteStatus(ctx));

  async function refusalByStatus(): Promise<Refusal> {
    const found = await ctx.db.read(selectValue(asValue<InviteStatus | null>(status)));
    return new Refusal(found ? ERROR_BY_STATUS[found] : 'INVITE_NOT_FOUND', { field });
  }

  /** Every miss counts as a wrong guess at a code. */
  const mustExistRateLimited = (caller: Caller, isVisible: SQL = row.exists): Rules =>
    rateLimited(failureLimits(ctx, caller, 'codes'), rule(isVisible, 'INVITE_NOT_FOUND', { field }));

  /** An invite with no email admits anyone. */
  const admits = (email: SQL | string): SQL =>
    row.matches(sql`${invites.email} is null or ${invites.email} = ${email}`);

  return {
    ...row,
    id: row.get(invites.id),
    creatorId: row.get(invites.created_by_id),
    role: row.get(invites.role),
    rank: row.get(rankOf(ctx, invites.role)),
    groups: row.get(invites.groups),
    status,
    admits,
    refusalByStatus,
    mustExistRateLimited,

    /** To someone with an account, an invite for another email does not exist. With no account, the code is enough. */
    mustBeVisibleTo(caller: Caller): Rules {
      if (caller.kind === 'anonymous') return mustExistRateLimited(caller);
      const isForSomeoneElse = userById(ctx, caller.userId).matches(ne(emailOrEmpty, invites.email));
      return mustExistRateLimited(caller, row.matches(sql`${invites.email} is null or not ${isForSomeoneElse}`));
    },

    /** It is open, its creator and its last renewer could still create it, and invites are not paused. */
    mustBeUsable: (): Rules => [
      { condition: eq(status, 'pending'), refusal: refusalByStatus },
      mustHaveInvitesEnabled(ctx),
    ],

    /** Unlike `mustBeUsable`, this holds while invites are paused or the creator has no authority. */
    mustBeOpen: (): Rule => ({ condition: row.matches(isOpenAt(ctx.now())), refusal: refusalByStatus }),

    mustAdmit: (email: string): Rule => rule(admits(email), 'INVITE_EMAIL_MISMATCH', { field: 'email' }),
    mustBeForProvenEmailOf: (member: UserRow): Rule =>
      rule(row.matches(sql`${invites.email} is null or ${member.hasProvenEmail(invites.created_at)}`), 'FORBIDDEN', {
        message: ctx.sendsMail
          ? phrase('Confirm your email on your account page before you accept this invite.')
          : phrase('Ask an admin to confirm your email before you accept this invite.'),
      }),

    /** No API key that they created has created or renewed it, even while acting as someone else. */
    mustNotBeFromKeyOf(member: UserRow): Rule {
      const isByThatKey = sql`invite_id = ${invites.id} and agent_id = api_keys.id`;
      const isFromTheirKey =
        row.matches(sql`exists (select 1 from api_keys where api_keys.created_by_id = ${member.id} and (
        api_keys.id = ${invites.key_id}
        or exists (select 1 from events where type = 'invite.renewed' and ${isByThatKey})
        or exists (select 1 from events where user_id = ${invites.created_by_id} and +type = 'invite.created' and ${isByThatKey})))`);
      return rule(not(isFromTheirKey), 'FORBIDDEN', { message: KEY_CANNOT_CHANGE_CREATOR });
    },

    mustHaveEmail: (): Rule =>
      rule(row.matches(isNotNull(invites.email)), 'FORBIDDEN', {
        message: phrase('This only works for an invite to a specific email.'),
      }),

    /** Since an earlier read, its code may have been freed and given to another invite. */
    mustStillBe: (id: string): Rule => rule(row.matches(eq(invites.id, id)), 'INVITE_NOT_FOUND', { field }),

    hasBeenUsedBy: (user: UserRow): SQL =>
      sql`exists (select 1 from invite_uses where user_id = ${user.id} and invite_id = ${row.get(invites.id)})`,

    /** Records the use, and ends the invite if it was the last. */
    spendUse: (user: UserRow): Statement[] => [
      sql`insert into invite_uses (invite_id, id, user_id, used_at) select id, ${ctx.newId()}, ${user.id}, ${ctx.now()} from invites where ${where}`,
      row.update({
        uses: sql`uses + 1`,
        ended: sql`iif(uses + 1 = max_uses, 'used', null)`,
        ended_at: sql`iif(uses + 1 = max_uses, ${ctx.now()}, null)`,
      }),
    ],
  };
}

export const inviteById = (ctx: Context, id: SQL | string): InviteRow => inviteWhere(ctx, eq(invites.id, id));

/** `typed` is a code or a whole invite link. */
export const inviteByCode = (ctx: Context, typed: string, field?: string): InviteRow =>
  inviteWhere(ctx, eq(invites.code_key, normalizeCode(extractCode(ctx, typed))), field);

export type ManagedInvite = InviteRow & { namedBy: 'id' | 'code' };

/** For managing an invite. Using one always takes its code, because ids are not secret. */
export const inviteByIdOrCode = (ctx: Context, typed: string): ManagedInvite =>
  isId(typed) ? { ...inviteById(ctx, typed), namedBy: 'id' } : { ...inviteByCode(ctx, typed), namedBy: 'code' };
