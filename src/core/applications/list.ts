import { and, eq, sql } from 'drizzle-orm';
import * as z from 'zod';
import { type Page, type PageInput, paged } from '../../db/paging.ts';
import { asJson, asValue, db, int } from '../../db/query.ts';
import { read } from '../../db/read.ts';
import type { Translate } from '../../wording/translate.ts';
import type { Actor } from '../access/caller.ts';
import { isStaff } from '../access/rules.ts';
import { users } from '../accounts/accounts.sql.ts';
import { userFields, userShape } from '../accounts/user.ts';
import type { Context } from '../context.ts';
import { STAGES, type Stage, stage } from './stage.ts';

const RECORD_LENGTH = 100;

const recordShape = z.object({ invited: z.number(), active: z.number(), denied: z.number(), suspended: z.number() });

export const applicationShape = userShape
  .extend({
    stage: z.enum(STAGES),
    invite_note: z.string().nullable(),
    inviter_record: recordShape.nullable().meta({ description: "What became of their inviter's last hundred guests." }),
  })
  .meta({ id: 'Application' });
export type Application = z.output<typeof applicationShape>;

const inviterRecord = sql`iif(${users.invited_by_id} is null, null, (select json_object(
    'invited', count(*),
    'active', count(*) filter (where guest.status = 'active'),
    'denied', count(*) filter (where guest.status = 'deleted' and guest.approved_at is null),
    'suspended', count(*) filter (where guest.status = 'suspended'))
  from (select status, approved_at from users own where own.invited_by_id = ${users.invited_by_id}
    order by own.id desc limit ${int(RECORD_LENGTH)}) guest))`;

export const recordInWords = (t: Translate, record: z.output<typeof recordShape>): string =>
  record.invited < RECORD_LENGTH
    ? t('{invited} invited: {active} active, {denied} denied, {suspended} suspended', record)
    : t('Of the last {invited} invited: {active} active, {denied} denied, {suspended} suspended', record);

export const applicationFields = (ctx: Context) => ({
  ...userFields(ctx.settings),
  stage: asValue<Stage>(stage(ctx)),
  invite_note: asValue<string | null>(sql`(select note from invites where id = ${users.invite_id})`),
  inviter_record: asJson<Application['inviter_record']>(inviterRecord),
});

export const listApplications = (ctx: Context, actor: Actor, page: PageInput): Promise<Page<Application>> =>
  read(ctx, {
    require: isStaff(ctx, actor),
    result: paged(page, users.id, 'oldest first', ({ after, order, limit }) =>
      db
        .select(applicationFields(ctx))
        .from(users)
        .where(and(eq(users.status, 'pending'), after))
        .orderBy(order)
        .limit(limit),
    ),
  });
