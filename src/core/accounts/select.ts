import type { SQLWrapper } from 'drizzle-orm';
import { and, eq, isNull, sql } from 'drizzle-orm';
import { asBoolean, asJson, asValue } from '../../db/fields.ts';
import type { Query } from '../../db/query.ts';
import type { Clauses } from '../../db/select.ts';
import { selectFirst, selectOne } from '../../db/select.ts';
import { precompile } from '../../db/sql.ts';
import { memoize } from '../../memoize.ts';
import type { Settings } from '../../settings/schema.ts';
import { hasSecondFactor } from '../access/two-factor.ts';
import type { Context } from '../context.ts';
import { groupsOf } from '../groups/membership.ts';
import { effectiveQuota, quotaSource, usageJson } from '../quotas/quota.ts';
import { users } from './accounts.sql.ts';
import type { UserId } from './row.ts';
import type { Person, User } from './shapes.ts';

/** The id and name of the user whom a column refers to. */
export const personField = <T extends Person | null = Person | null>(id: SQLWrapper) =>
  asJson<T>(
    precompile(
      sql`(select json_object('id', person.id, 'name', person.name) from users person where person.id = ${id})`,
    ),
  );

/** A user as the API shows them, over the columns of `users`. */
export const userFields = memoize((settings: Settings) => ({
  id: users.id,
  name: asValue<string>(users.name),
  display_name: users.display_name,
  email: asValue<string>(users.email),
  email_verified: users.email_verified,
  pending_email: users.pending_email,
  external_id: users.external_id,
  role: users.role,
  groups: asJson<string[]>(precompile(groupsOf(users.id))),
  pending_role: users.pending_role,
  status: asValue<User['status']>(users.status),
  two_factor: asBoolean(precompile(hasSecondFactor(users.id))),
  invited_by: personField(users.invited_by_id),
  discord: asJson<User['discord']>(
    precompile(
      sql`iif(${users.discord_id} is null, null, json_object('id', ${users.discord_id}, 'name', ${users.discord_name}))`,
    ),
  ),
  quota: asJson<User['quota']>(precompile(effectiveQuota({ settings }))),
  quota_source: precompile(asValue<User['quota_source']>(quotaSource({ settings }))),
  usage: asJson<User['usage']>(precompile(usageJson)),
  can_invite: users.can_invite,
  created_at: users.created_at,
  approved_at: users.approved_at,
}));

const byId = (id: UserId): Clauses => ({ from: users, where: eq(users.id, id) });

/** An erased account is no user. Only a replay can meet one here, when it was erased after the original change. */
export const selectUser = (ctx: Context, id: UserId): Query<User> =>
  selectOne(userFields(ctx.settings), { from: users, where: and(eq(users.id, id), isNull(users.erased_at)) });

/** For a change that may be about the erased root of a branch. */
export const selectUserEvenIfErased = (ctx: Context, id: UserId): Query<User> =>
  selectOne(userFields(ctx.settings), byId(id));

export const selectUserOrNull = (ctx: Context, id: UserId): Query<User | null> =>
  selectFirst(userFields(ctx.settings), byId(id)).map((user) => user ?? null);
