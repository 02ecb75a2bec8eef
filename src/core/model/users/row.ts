import type { SQL, SQLWrapper } from 'drizzle-orm';
import { eq, isNotNull, isNull, sql } from 'drizzle-orm';
import type { Statement } from '../../../db/query.ts';
import { rowWhere } from '../../../db/row.ts';
import { phrase } from '../../../wording/translate.ts';
import type { Caller } from '../../engine/callers/caller.ts';
import { rankOf } from '../../engine/callers/roles.ts';
import type { WithClock, WithSettings } from '../../engine/context.ts';
import type { Part } from '../../engine/operations/part.ts';
import { part } from '../../engine/operations/part.ts';
import type { Rule } from '../../engine/rule.ts';
import { rule } from '../../engine/rule.ts';
import type { OtherValues } from './access.ts';
import { UserUpdated } from './events.ts';
import { canManageRole } from './role-rules.ts';
import { isActiveAt, statusAt } from './status.ts';
import { NO_PENDING_EMAIL, users } from './users.sql.ts';

/** A user's id, or SQL that finds it. */
export type UserId = SQL | string;

/** Whether a user has been neither approved nor erased, over the columns of `users`. They may be suspended. */
export const isApplicant: SQL = sql`(${users.approved_at} is null and ${users.erased_at} is null)`;

/** An imported account may have no email. The API shows that as empty text. */
export const emailOrEmpty = sql<string>`coalesce(${users.email}, '')`;

/** The email if it is confirmed, and null otherwise, over the columns of `users`. */
export const verifiedEmail = sql<string | null>`iif(${users.email_verified}, ${users.email}, null)`;

/**
 * Over the columns of `users`, as is the next. An unconfirmed email that its member has asked to replace is most likely a
 * typo, and so a stranger's. It gets no more mail, and its links do nothing.
 */
export const hasDisownedEmail: SQL = sql`(not ${users.email_verified} and coalesce(${users.email_disowned}, ${users.pending_email} is not null))`;

/** Where mail to them goes, or null. */
export const mailableEmail = sql<string | null>`iif(${hasDisownedEmail}, null, ${users.email})`;

/** The higher of their role and their pending role, over the columns of `users`. */
export const eventualRole = (ctx: WithSettings): SQL =>
  sql`iif(${rankOf(ctx, users.pending_role)} > ${rankOf(ctx, users.role)}, ${users.pending_role}, ${users.role})`;

const USE_ACCOUNT_PAGE = phrase('To do that to your own account, use your account page at /account.');
export const USER_NOT_FOUND = phrase('Member not found.');
export const HAS_EXTERNAL_LOGIN = phrase('This account uses an external login and has no password here.');

export type UserRow = ReturnType<typeof userById>;

/** One user, with the conditions and rules that operations use on them. */
export function userById(ctx: WithClock, id: UserId) {
  const row = rowWhere(users, eq(users.id, id));
  return {
    ...row,
    id,
    /** It can't change their status, role or expiry. `accessChange` can. */
    update: (values: OtherValues, condition?: SQL): Statement => row.update(values, condition),
    /** An update of their status, role or expiry, to which the features react. */
    accessChange: (...update: Parameters<typeof row.update>): Part =>
      part({ write: row.update(...update), accessChanged: { userId: id } }),
    /** Logs them out everywhere. Once the jobs have their snapshots, every feature removes their personal data. */
    erasure: (): Part => part({ logout: { userId: id }, erases: id }),
    role: row.get(users.role),
    /** The rank of their role, whatever their status. */
    rank: row.get(rankOf(ctx, users.role)),
    /** Anyone can register with any email, so only a confirmed one is known to be theirs. Otherwise this is null. */
    verifiedEmail: row.get(verifiedEmail),

    isApplicant: row.matches(isApplicant),
    isSuspended: row.matches(eq(users.status, 'suspended')),
    isActive: row.matches(isActiveAt(ctx.now())),
    isExpired: row.matches(eq(statusAt(ctx.now()), 'expired')),
    hasEmail: row.matches(isNotNull(users.email)),
    hasVerifiedEmail: row.matches(sql`${users.email_verified}`),
    hasPendingEmail: row.matches(isNotNull(users.pending_email)),
    hasPassword: row.matches(isNotNull(users.password_hash)),
    hasExternalLogin: row.matches(isNotNull(users.external_id)),
    hasDiscordLink: row.matches(isNotNull(users.discord_id)),

    /** Anyone can type in an email. It is known to be theirs if they confirmed it, or have had it since before that time. */
    hasProvenEmail: (since: SQLWrapper): SQL =>
      row.matches(sql`${users.email_verified} or ${users.created_at} <= ${since} and not exists (select 1 from events changed
        where changed.user_id = ${users.id} and +changed.type = ${UserUpdated.type} and changed.created_at >= ${since}
          and 'email' in (select value from json_each(changed.data, '$.fields')))`),

    /** An erased account keeps its row, and counts as not found. */
    mustExist: (): Rule => rule(row.matches(isNull(users.erased_at)), 'NOT_FOUND', { message: USER_NOT_FOUND }),

    /** Unlike `mustExist`, this accepts an erased account, which stays in the invite tree. */
    mustBeInTree: (): Rule => rule(row.exists, 'NOT_FOUND', { message: USER_NOT_FOUND }),

    /** By default a pending role counts, because whoever takes over the account would get it. */
    mustBeManageableBy: (caller: Caller, role: SQLWrapper = eventualRole(ctx)): Rule =>
      rule(row.matches(canManageRole(ctx, caller, role)), 'FORBIDDEN', {
        message:
          caller.kind === 'api_key' && !caller.actsAsMember
            ? phrase("An API key can't manage an admin's account.")
            : phrase('Staff can only manage members with a lower role than their own.'),
      }),

    /** For a power of staff that would let them skip the password check on their own account. */
    mustNotBeOwnAccountOf: (caller: Caller, message = USE_ACCOUNT_PAGE): Rule =>
      rule(sql`${caller.userId} is not ${id}`, 'FORBIDDEN', { message }),

    mustNotHaveExternalLogin: (): Rule =>
      rule(row.matches(isNull(users.external_id)), 'FORBIDDEN', { message: HAS_EXTERNAL_LOGIN }),

    mustNotBecomeExternalAdmin: (newRole: SQL | string): Rule =>
      rule(row.matches(sql`${newRole} != 'admin' or ${users.external_id} is null`), 'FORBIDDEN', {
        message: phrase("An account with an external login can't be an admin."),
      }),
  };
}

export const userIdByUsername = (name: string): SQL =>
  sql`(select id from users where name = ${name.trim().toLowerCase()})`;

/** Values for `users`, when a change of email ends though its member did not take it back. */
export const PENDING_EMAIL_DROPPED = { ...NO_PENDING_EMAIL, email_disowned: hasDisownedEmail };
