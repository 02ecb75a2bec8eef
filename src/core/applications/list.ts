import { and, eq, sql } from 'drizzle-orm';
import * as z from 'zod';
import { type Page, type PageInput, paged } from '../../db/paging.ts';
import { asJson, asValue, db } from '../../db/query.ts';
import { read } from '../../db/read.ts';
import type { Actor } from '../access/actor.ts';
import { isStaff } from '../access/rules.ts';
import { users } from '../accounts/accounts.sql.ts';
import { userFields, userShape } from '../accounts/user.ts';
import type { Context } from '../context.ts';
import { STAGES, type Stage, stage } from './stage.ts';

/** What became of the people whom someone has invited. */
const recordShape = z.object({ invited: z.number(), active: z.number(), denied: z.number(), suspended: z.number() });

export const applicationShape = userShape
  .extend({ stage: z.enum(STAGES), invite_note: z.string().nullable(), inviter_record: recordShape.nullable() })
  .meta({ id: 'Application' });
export type Application = z.output<typeof applicationShape>;

const inviterRecord = sql`iif(${users.invited_by_id} is null, null, (select json_object(
    'invited', count(*),
    'active', count(*) filter (where guest.status = 'active'),
    'denied', count(*) filter (where guest.status = 'deleted' and guest.approved_at is null),
    'suspended', count(*) filter (where guest.status = 'suspended'))
  from users guest where guest.invited_by_id = ${users.invited_by_id}))`;

export const applicationFields = (ctx: Context) => ({
  ...userFields(ctx),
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
