// Which members an app may know.

import type { SQL } from 'drizzle-orm';
import { eq, sql } from 'drizzle-orm';
import * as z from 'zod';
import type { Query, Statement } from '../../../db/query.ts';
import { selectAll } from '../../../db/select.ts';
import { int } from '../../../db/sql.ts';
import { DAY } from '../../../settings/duration.ts';
import type { Context } from '../../engine/context.ts';
import { users } from '../../model/users/users.sql.ts';
import type { GrantRow } from './grant.ts';
import { appLogins } from './oidc.sql.ts';

export const recordAppLogin = (ctx: Context, grant: GrantRow): Statement =>
  sql`insert into app_logins (user_id, app_id, last_login_at) select user_id, app_id, ${ctx.now()} from grants where ${grant.where}
    on conflict do update set last_login_at = excluded.last_login_at`;

/** The migration that added `app_logins` filled it from the audit log, which goes back 90 days. */
const recordsStartAt = sql`(select min(applied_at) - ${int(90 * DAY)} from migrations where name glob '*_app_logins')`;

/** Over the columns of `users`. Someone who could have logged in to an app before the records start counts too. */
export const mayHaveLoggedInToApp: SQL = sql`(exists (select 1 from app_logins where user_id = ${users.id})
  or exists (select 1 from grants where user_id = ${users.id} and redeemed)
  or (max(${users.approved_at}, (select min(created_at) from apps)) < ${recordsStartAt}) is true)`;

export const appLoginsShape = z
  .array(
    z.object({
      app_id: z.string().meta({ description: 'The id of the app.' }),
      last_login_at: z.date().meta({ description: 'When they last logged in to it.' }),
    }),
  )
  .meta({ description: 'The apps that they have logged in to.' });

export const selectAppLogins = (userId: SQL): Query<z.output<typeof appLoginsShape>> =>
  selectAll(
    { app_id: appLogins.app_id, last_login_at: appLogins.last_login_at },
    { from: appLogins, where: eq(appLogins.user_id, userId) },
  );
