import { eq, not, sql } from 'drizzle-orm';
import * as z from 'zod';
import { db } from '../../../db/query.ts';
import { rowWhere } from '../../../db/row.ts';
import { selectAll, selectOne } from '../../../db/select.ts';
import { cappedCount } from '../../../db/sql.ts';
import { phrase } from '../../../wording/translate.ts';
import { thisChange } from '../../engine/events/this-change.ts';
import { change } from '../../engine/operations/change.ts';
import { operation } from '../../engine/operations/operation.ts';
import { read } from '../../engine/operations/read.ts';
import { rule } from '../../engine/rule.ts';
import { groupMembers, groups } from '../../model/groups/groups.sql.ts';
import { groupName } from '../../model/groups/membership.ts';
import { invites } from '../../model/invites/invites.sql.ts';
import { isOpenAt } from '../../model/invites/status.ts';
import { UserUpdated } from '../../model/users/events.ts';
import { GroupCreated, GroupDeleted } from './events.ts';

const MAX_GROUPS = 100;

export const groupInput = z.strictObject({ name: groupName });

export const groupShape = z
  .object({
    name: z.string(),
    members: z.number().meta({ description: 'Counting stops at 1,000.' }),
    created_at: z.date(),
  })
  .meta({ id: 'Group' });
export type Group = z.output<typeof groupShape>;

const groupFields = {
  name: groups.name,
  members: cappedCount(sql`group_members where group_name = ${groups.name}`),
  created_at: groups.created_at,
};

const groupByName = (name: string) => rowWhere(groups, eq(groups.name, name));

export const createGroup = operation('admin', (ctx, caller, { name }: z.output<typeof groupInput>): Promise<Group> => {
  const group = groupByName(name);
  return change(ctx, caller, {
    require: [
      rule(!ctx.settings.ROLES.includes(name), 'VALIDATION_FAILED', {
        field: 'name',
        message: phrase('That is the name of a role. Choose another.'),
      }),
      rule(not(group.exists), 'NAME_TAKEN', { field: 'name', message: phrase('That group already exists.') }),
      rule(sql`(select count(*) from groups) < ${MAX_GROUPS}`, 'FORBIDDEN', {
        message: phrase('You can have up to {n} groups. Delete one first.'),
        values: { n: MAX_GROUPS },
      }),
    ],
    events: [GroupCreated({ data: { name } })],
    write: db.insert(groups).values({ name, created_at: new Date(ctx.now()) }),
    result: selectOne(groupFields, group),
  });
});

const selectGroups = () => selectAll(groupFields, { from: groups, orderBy: groups.name });

export const listGroups = operation(
  'admin',
  (ctx, caller): Promise<Group[]> => read(ctx, caller, { result: selectGroups() }),
);

/** For the console's forms, which moderators open too. Staff see every member's groups anyway. */
export const listGroupNames = operation(
  'staff',
  (ctx, caller): Promise<string[]> =>
    read(ctx, caller, {
      result: selectAll({ name: groups.name }, { from: groups, orderBy: groups.name }).map((rows) =>
        rows.map(({ name }) => name),
      ),
    }),
);

/** An app with no groups admits everyone, so a group that one names must not vanish from its list. */
export const deleteGroup = operation('admin', (ctx, caller, name: string): Promise<void> => {
  const group = groupByName(name);
  const names = (list: unknown) => sql`${name} in (select value from json_each(${list}))`;
  const isMember = eq(groupMembers.group_name, name);
  return change(ctx, caller, {
    require: [
      rule(group.exists, 'NOT_FOUND', { message: phrase('Group not found.') }),
      rule(sql`not exists (select 1 from apps where ${names(sql`apps.groups`)})`, 'GROUP_IN_USE', {
        message: phrase('An app is limited to this group. Remove it from the app first.'),
      }),
      rule(
        sql`not exists (select 1 from invites indexed by invites_groups where ${invites.groups} is not null and ${isOpenAt(ctx.now())} and ${names(invites.groups)})`,
        'GROUP_IN_USE',
        { message: phrase('An open invite gives this group. Cancel the invite first.') },
      ),
    ],
    events: [
      GroupDeleted({ data: { name } }),
      UserUpdated({
        forEach: groupMembers,
        when: isMember,
        userId: groupMembers.user_id,
        data: { fields: ['groups'] },
      }),
    ],
    write: [db.delete(groupMembers).where(isMember), group.delete()],
    accessChanged: { userIds: thisChange.userIds },
    bulk: true,
  });
});
