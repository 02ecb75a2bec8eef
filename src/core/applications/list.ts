import { eq, sql } from 'drizzle-orm';
import * as z from 'zod';
import { asJson } from '../../db/fields.ts';
import type { Page, PageInput } from '../../db/paging.ts';
import { selectPage } from '../../db/paging.ts';
import { int } from '../../db/sql.ts';
import type { Translate } from '../../wording/translate.ts';
import { users } from '../accounts/accounts.sql.ts';
import { userFields } from '../accounts/select.ts';
import { userShape } from '../accounts/shapes.ts';
import type { Context } from '../context.ts';
import { operation } from '../operations/operation.ts';
import { read } from '../operations/read.ts';
import { applicationStage, STAGES } from './stage.ts';

const INVITEES_COUNTED = 100;

const recordShape = z.object({ invited: z.number(), active: z.number(), denied: z.number(), suspended: z.number() });

export const applicationShape = userShape
  .extend({
    stage: z.enum(STAGES),
    invite_note: z.string().nullable(),
    inviter_record: recordShape
      .nullable()
      .meta({ description: 'What became of the last hundred people whom their inviter invited.' }),
  })
  .meta({ id: 'Application' });
export type Application = z.output<typeof applicationShape>;

const inviterRecord = sql`iif(${users.invited_by_id} is null, null, (select json_object(
    'invited', count(*),
    'active', count(*) filter (where invitee.status = 'active'),
    'denied', count(*) filter (where invitee.status = 'deleted' and invitee.approved_at is null),
    'suspended', count(*) filter (where invitee.status = 'suspended'))
  from (select status, approved_at from users sibling where sibling.invited_by_id = ${users.invited_by_id}
    order by sibling.id desc limit ${int(INVITEES_COUNTED)}) invitee))`;

export const describeInviterRecord = (t: Translate, record: z.output<typeof recordShape>): string =>
  record.invited < INVITEES_COUNTED
    ? t('{invited} invited: {active} active, {denied} denied, {suspended} suspended', record)
    : t('Of the last {invited} invited: {active} active, {denied} denied, {suspended} suspended', record);

export const applicationFields = (ctx: Context) => ({
  ...userFields(ctx.settings),
  stage: applicationStage(ctx),
  invite_note: sql<string | null>`(select note from invites where id = ${users.invite_id})`,
  inviter_record: asJson<Application['inviter_record']>(inviterRecord),
});

export const listApplications = operation(
  'staff',
  (ctx, caller, page: PageInput): Promise<Page<Application>> =>
    read(ctx, caller, {
      result: selectPage(applicationFields(ctx), {
        from: users,
        where: eq(users.status, 'pending'),
        order: 'oldest first',
        page,
      }),
    }),
);
