import { isNull, sql } from 'drizzle-orm';
import type { Subject } from '../../db/change.ts';
import { type Rule, rule } from '../../db/rule.ts';
import { phrase } from '../../wording/translate.ts';
import type { Actor } from '../access/caller.ts';
import { outranksRole } from '../access/rules.ts';
import type { Context } from '../context.ts';
import { users } from './accounts.sql.ts';
import { ofUser, type UserId } from './user.ts';

export const nameIsFree = (name: string, owner?: UserId): Rule =>
  rule(sql`not exists (select 1 from users where name = ${name} and id is not ${owner ?? null})`, 'NAME_TAKEN', {
    field: 'name',
  });

export const emailIsFree = (email: string, owner?: UserId): Rule =>
  rule(sql`not exists (select 1 from users where email = ${email} and id is not ${owner ?? null})`, 'EMAIL_TAKEN', {
    field: 'email',
  });

export const exists = (id: UserId): Rule =>
  rule(ofUser(id, sql`${users.erased_at} is null`), 'NOT_FOUND', { message: phrase('Member not found.') });

export const outranks = (ctx: Context, actor: Actor, id: UserId): Rule =>
  rule(ofUser(id, outranksRole(ctx, actor, users.role)), 'FORBIDDEN', {
    message: actor.key?.isAlone
      ? phrase("An API key can't manage an admin's account.")
      : phrase('Staff can only manage members with a lower role than their own.'),
  });

export const externalIdIsFree = (externalId: string): Rule =>
  rule(sql`not exists (select 1 from users where external_id = ${externalId})`, 'EXTERNAL_ID_TAKEN', {
    field: 'external_id',
  });

export const LOGS_IN_ELSEWHERE = phrase('This account uses an external login and has no password here.');

export const logsInHere = (id: UserId): Rule =>
  rule(ofUser(id, isNull(users.external_id)), 'FORBIDDEN', { message: LOGS_IN_ELSEWHERE });

export const hasAdmin = sql`exists (select 1 from users where role = 'admin' and status = 'active')`;

/** For `ensure`. Checked after the write, it holds against two requests at once as against one. */
export const anAdminRemains: Rule = rule(hasAdmin, 'LAST_ADMIN');

/** Whoever registered may not be who owns the address. Once that person has set a password, a repeat gets no status link. */
export const hasItsFirstPassword = ({ userId }: Subject): Rule =>
  rule(
    sql`not exists (select 1 from events where user_id = ${userId} and +type = 'user.password_changed')`,
    'ALREADY_DECIDED',
  );
