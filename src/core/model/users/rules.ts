// Rules over all accounts at once.

import type { SQL } from 'drizzle-orm';
import { and, eq, ne, not, sql } from 'drizzle-orm';
import type { SQLiteColumn } from 'drizzle-orm/sqlite-core';
import { allOf } from '../../../db/sql.ts';
import { thisChange } from '../../engine/events/this-change.ts';
import type { Rule } from '../../engine/rule.ts';
import { rule } from '../../engine/rule.ts';
import { sha256 } from '../../engine/secrets.ts';
import { PasswordChanged } from './events.ts';
import type { UserRow } from './row.ts';
import { users } from './users.sql.ts';

/** With an owner, that user may already have the value. */
const isUnused = (column: SQLiteColumn, value: SQL | string, owner?: UserRow): SQL =>
  sql`not exists (select 1 from users where ${and(eq(column, value), owner && ne(users.id, owner.id))})`;

/** It is not keyed, so that it survives a change of SECRET_KEY. */
export const usernameHash = (name: string): string => sha256(`username ${name}`);

/** With an owner, it does not count if they were its last holder. */
export const isRetiredUsername = (hash: SQL | string, owner?: UserRow): SQL =>
  sql`exists (select 1 from retired_usernames where name_hash = ${hash}${owner && sql` and user_id is not ${owner.id}`})`;

export const mustBeUnusedUsername = (name: string, owner?: UserRow): Rule =>
  rule(allOf(isUnused(users.name, name, owner), not(isRetiredUsername(usernameHash(name), owner))), 'NAME_TAKEN', {
    field: 'name',
  });

export const mustBeUnusedEmail = (email: SQL | string, owner?: UserRow): Rule =>
  rule(isUnused(users.email, email, owner), 'EMAIL_TAKEN', { field: 'email' });

export const mustBeUnusedExternalId = (externalId: string): Rule =>
  rule(isUnused(users.external_id, externalId), 'EXTERNAL_ID_TAKEN', { field: 'external_id' });

export const hasPermanentAdmin: SQL = sql`exists (select 1 from users where role = 'admin' and status = 'active' and expires_at is null)`;

/** For `ensure`. As it is checked after the write, it also stops two admins from demoting each other at once. */
export const mustKeepAnAdmin: Rule = rule(hasPermanentAdmin, 'LAST_ADMIN');

/**
 * For the replay of a change that returns a status link. Whoever registered may not own the email. Once its owner
 * has taken the account by resetting the password, a repeat of the old request must not get the new link.
 */
export const mustHaveOriginalPassword: Rule = rule(
  sql`not exists (select 1 from events where user_id = ${thisChange.userId} and +type = ${PasswordChanged.type})`,
  'ALREADY_DECIDED',
);
