import { type SQL, type SQLWrapper, sql } from 'drizzle-orm';
import { type Rule, type Rules, rule } from '../../db/rule.ts';
import { phrase } from '../../wording/translate.ts';
import type { Context } from '../context.ts';
import type { Actor } from './actor.ts';
import { adminRank, rankOf, staffRank } from './roles.ts';

export const isSignedIn = (actor: Actor): Rule =>
  rule(!actor.isStranger && sql`${actor.rank} is not null`, 'UNAUTHENTICATED');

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
  rule(sql`${actor.rank} >= ${staffRank(ctx)}`, 'FORBIDDEN', { message: phrase('Only staff can do that.') }),
];

export const isAdmin = (ctx: Context, actor: Actor): Rules => [
  isSignedIn(actor),
  rule(sql`${actor.rank} >= ${adminRank(ctx)}`, 'FORBIDDEN', { message: phrase('Only an admin can do that.') }),
];

/** Staff act on roles below their own, and admins on anyone. */
export const outranksRole = (ctx: Context, actor: Actor, role: SQLWrapper): SQL =>
  sql`(${actor.rank} > ${rankOf(ctx, role)} or ${actor.rank} = ${adminRank(ctx)})`;
