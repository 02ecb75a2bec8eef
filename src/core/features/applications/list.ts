import type { SQL } from 'drizzle-orm';
import { eq, sql } from 'drizzle-orm';
import * as z from 'zod';
import { asDate, asJson } from '../../../db/fields.ts';
import type { Page, PageInput } from '../../../db/paging.ts';
import { selectPage } from '../../../db/paging.ts';
import { int } from '../../../db/sql.ts';
import type { Translate } from '../../../wording/translate.ts';
import type { Context } from '../../engine/context.ts';
import { operation } from '../../engine/operations/operation.ts';
import { read } from '../../engine/operations/read.ts';
import { userFields } from '../../model/users/select.ts';
import type { Person } from '../../model/users/shapes.ts';
import { membershipDurationShape, personShape, userShape } from '../../model/users/shapes.ts';
import { statusAt } from '../../model/users/status.ts';
import { users } from '../../model/users/users.sql.ts';
import { inviterExpiry } from '../membership/expiry.ts';
import { answersOf } from '../questions/answers.ts';
import { answerShape } from '../questions/shapes.ts';
import { applicationStage, STAGES } from './stage.ts';

const INVITEES_COUNTED = 100;

const recordShape = z.object({ invited: z.number(), active: z.number(), denied: z.number(), suspended: z.number() });

export const applicationShape = userShape
  .extend({
    stage: z.enum(STAGES),
    invite_note: z.string().nullable(),
    answers: z.array(answerShape),
    similar_suspended: z.array(personShape).meta({
      description: 'Up to five suspended members whose email differs from theirs only by a plus-tag or dots.',
    }),
    membership_duration: membershipDurationShape,
    membership_ends_by: z
      .date()
      .nullable()
      .meta({ description: "The latest that their membership can end, such as when their inviter's does." }),
    inviter_record: recordShape
      .nullable()
      .meta({ description: 'What became of the last hundred people whom their inviter invited.' }),
  })
  .meta({ id: 'Application' });
export type Application = z.output<typeof applicationShape>;

const inviterRecord = (ctx: Context): SQL => sql`iif(${users.invited_by_id} is null, null, (select json_object(
    'invited', count(*),
    'active', count(*) filter (where invitee.status = 'active'),
    'denied', count(*) filter (where invitee.status = 'deleted' and invitee.approved_at is null),
    'suspended', count(*) filter (where invitee.status = 'suspended'))
  from (select ${statusAt(ctx.now(), 'sibling')} as status, approved_at from users sibling where sibling.invited_by_id = ${users.invited_by_id}
    order by sibling.id desc limit ${int(INVITEES_COUNTED)}) invitee))`;

const suspendedWithSimilarEmail = sql`(select json_group_array(json_object('id', id, 'name', name)) from (select id, name
  from users twin where twin.email_base = ${users.email_base} and twin.suspended_at is not null and twin.id != ${users.id} limit 5))`;

export const describeInviterRecord = (t: Translate, record: z.output<typeof recordShape>): string =>
  record.invited < INVITEES_COUNTED
    ? t('{invited} invited: {active} active, {denied} denied, {suspended} suspended', record)
    : t('Of the last {invited} invited: {active} active, {denied} denied, {suspended} suspended', record);

export const applicationFields = (ctx: Context) => ({
  ...userFields(ctx),
  stage: applicationStage(ctx),
  invite_note: sql<string | null>`(select note from invites where id = ${users.invite_id})`,
  inviter_record: asJson<Application['inviter_record']>(inviterRecord(ctx)),
  answers: answersOf(users.id),
  similar_suspended: asJson<Person[]>(suspendedWithSimilarEmail),
  membership_duration: sql<number | null>`${users.membership_duration} / 1000.0`,
  membership_ends_by: asDate(sql`coalesce(${users.expires_at}, ${inviterExpiry(users.invited_by_id)})`),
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
