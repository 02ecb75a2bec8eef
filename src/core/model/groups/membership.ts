// A list of groups is passed around here as a JSON array, which may be null.

import type { SQL, SQLWrapper } from 'drizzle-orm';
import { not, sql } from 'drizzle-orm';
import * as z from 'zod';
import { phrase } from '../../../wording/translate.ts';
import type { WithSettings } from '../../engine/context.ts';
import * as field from '../../engine/fields.ts';
import type { Part } from '../../engine/operations/part.ts';
import { part } from '../../engine/operations/part.ts';
import type { Rule } from '../../engine/rule.ts';
import { rule } from '../../engine/rule.ts';

export const GROUP_NAME = /^[a-z0-9_-]{1,32}$/;

export const groupName = field
  .text()
  .regex(GROUP_NAME, phrase('Use 1 to 32 lowercase letters, digits, hyphens or underscores.'));

export const groupList = z
  .array(groupName, phrase('Use a list of group names.'))
  .max(100, phrase('Use at most 100 groups.'))
  .transform((names) => [...new Set(names)].sort());

/** What apps and reverse proxies are told are a member's groups. */
export const roleAndGroups = (user: { role: string; groups: string[] }): string[] => [user.role, ...user.groups];

/** A user's groups, in order of name. */
export const groupsOf = (userId: SQLWrapper | string): SQL =>
  sql`(select json_group_array(group_name) from group_members where user_id = ${userId})`;

/** Whether a user has one of these groups, or one of these roles exactly. */
export const hasAnyOf = (userId: SQLWrapper | string, names: SQLWrapper | string): SQL =>
  sql`exists (select 1 from json_each(${names}) wanted where wanted.value = (select role from users where id = ${userId})
    or exists (select 1 from group_members where user_id = ${userId} and group_name = wanted.value))`;

export const lacksAnyOf = (userId: SQLWrapper | string, names: SQLWrapper): SQL =>
  sql`exists (select 1 from json_each(${names}) wanted join groups on groups.name = wanted.value
    where not exists (select 1 from group_members where user_id = ${userId} and group_name = wanted.value))`;

/** A group that has been deleted since is left out. */
export const addedGroups = (userId: SQL | string, names: SQLWrapper | string): Part =>
  part({
    write: sql`insert or ignore into group_members (user_id, group_name)
    select ${userId}, groups.name from json_each(${names}) wanted cross join groups on groups.name = wanted.value`,
    accessChanged: { userId },
  });

export const replacedGroups = (userId: string, names: string[]): Part =>
  part({
    write: sql`delete from group_members where user_id = ${userId}`,
    parts: addedGroups(userId, JSON.stringify(names)),
  });

export const namesMissingGroup = (names: SQLWrapper | string): SQL =>
  sql`exists (select 1 from json_each(${names}) wanted where not exists (select 1 from groups where name = wanted.value))`;

export const mustBeGroups = (names: string[]): Rule =>
  rule(!names.length || not(namesMissingGroup(JSON.stringify(names))), 'VALIDATION_FAILED', {
    field: 'groups',
    message: phrase("One of these groups doesn't exist: {names}."),
    values: { names: names.join(', ') },
  });

export const mustBeGroupsOrRoles = ({ settings }: WithSettings, names: string[]): Rule =>
  mustBeGroups(names.filter((name) => !settings.ROLES.includes(name)));
