import { type SQL, type SQLWrapper, sql } from 'drizzle-orm';
import { onRepeatsToo, type Rule, type Rules, rule } from '../../db/rule.ts';
import { phrase } from '../../wording/translate.ts';
import type { Context } from '../context.ts';
import type { Actor } from './caller.ts';
import { adminRank, rankOf, staffRank } from './roles.ts';

export const isSignedIn = (actor: Actor): Rule =>
  onRepeatsToo(rule(!actor.isStranger && sql`${actor.rank} is not null`, 'UNAUTHENTICATED'));

/** Signed in with an account of their own. */
export const isMember = (actor: Actor): Rules => [
  isSignedIn(actor),
  !actor.sessionHash &&
    rule(sql`${actor.userId} is not null`, 'FORBIDDEN', { message: phrase('Only a member can do that.') }),
];

/** A member, or an applicant with their status link. */
export const ownsAccount = (actor: Actor): Rules =>
  actor.hasStatusLink ? rule(sql`${actor.userId} is not null`, 'ALREADY_DECIDED') : isMember(actor);

export const isStaff = (ctx: Context, actor: Actor): Rules => [
  isSignedIn(actor),
  onRepeatsToo(
    rule(sql`${actor.rank} >= ${staffRank(ctx)}`, 'FORBIDDEN', { message: phrase('Only staff can do that.') }),
  ),
];

export const isAdmin = (ctx: Context, actor: Actor): Rules => [
  isSignedIn(actor),
  onRepeatsToo(
    rule(sql`${actor.rank} >= ${adminRank(ctx)}`, 'FORBIDDEN', { message: phrase('Only an admin can do that.') }),
  ),
];

/** An admin, and not an API key. */
export const isAdminInPerson = (ctx: Context, actor: Actor): Rules => [
  isAdmin(ctx, actor),
  rule(!actor.key, 'FORBIDDEN', { message: phrase("An API key can't do that. Ask an admin.") }),
];

/** Staff act on roles below their own, and admins on anyone. A key does not act on admins. */
export const outranksRole = (ctx: Context, actor: Actor, role: SQLWrapper): SQL =>
  sql`(${actor.rank} > ${rankOf(ctx, role)} or ${actor.key ? sql`false` : sql`${actor.rank} = ${adminRank(ctx)}`})`;

/** Only an admin in person makes another, and only of an account with a login of its own. */
export const mayGiveRole = (actor: Actor, role: SQL | string, externalId: SQL | null = null): Rules => [
  actor.key &&
    rule(sql`${role} != 'admin'`, 'FORBIDDEN', { message: phrase("An API key can't grant the admin role.") }),
  externalId !== null &&
    rule(sql`${role} != 'admin' or ${externalId} is null`, 'FORBIDDEN', {
      message: phrase("An account with an external login can't be an admin."),
    }),
];
