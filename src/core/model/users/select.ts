import type { SQLWrapper } from 'drizzle-orm';
import { and, eq, isNull, sql } from 'drizzle-orm';
import { asBoolean, asJson, asValue } from '../../../db/fields.ts';
import type { Query } from '../../../db/query.ts';
import type { Clauses } from '../../../db/select.ts';
import { selectFirst, selectOne } from '../../../db/select.ts';
import { memoize } from '../../../memoize.ts';
import type { Settings } from '../../../settings/schema.ts';
import type { Context, WithClock, WithSettings } from '../../engine/context.ts';
import { groupsOf } from '../groups/membership.ts';
import { effectiveQuota, quotaSource, usageJson } from './quota.ts';
import type { UserId } from './row.ts';
import { emailOrEmpty } from './row.ts';
import type { Person, User } from './shapes.ts';
import { statusAt } from './status.ts';
import { hasSecondFactor } from './two-factor.ts';
import { users } from './users.sql.ts';

/** The id and name of the user whom a column refers to. */
export const personField = <T extends Person | null = Person | null>(id: SQLWrapper) =>
  asJson<T>(sql`(select json_object('id', person.id, 'name', person.name) from users person where person.id = ${id})`);

const timelessFields = memoize((settings: Settings) => ({
  id: users.id,
  name: asValue<string>(users.name),
  display_name: users.display_name,
  email: emailOrEmpty,
  email_verified: users.email_verified,
  pending_email: users.pending_email,
  external_id: users.external_id,
  role: users.role,
  groups: asJson<string[]>(groupsOf(users.id)),
  pending_role: users.pending_role,

  two_factor: asBoolean(hasSecondFactor(users.id)),
  invited_by: personField(users.invited_by_id),
  discord: asJson<User['discord']>(
    sql`iif(${users.discord_id} is null, null, json_object('id', ${users.discord_id}, 'name', ${users.discord_name}))`,
  ),
  quota: asJson<User['quota']>(effectiveQuota({ settings })),
  quota_source: asValue<User['quota_source']>(quotaSource({ settings })),
  usage: asJson<User['usage']>(usageJson),
  can_invite: users.can_invite,
  created_at: users.created_at,
  approved_at: users.approved_at,
  expires_at: users.expires_at,
  last_active_at: users.last_active_at,
  rules_version: users.rules_version,
  rules_accepted_at: users.rules_accepted_at,
}));

/** A user as the API shows them at a time, over the columns of `users`. */
export const userFieldsAt = ({ settings }: WithSettings, time: SQLWrapper | number) => ({
  ...timelessFields(settings),
  status: asValue<User['status']>(statusAt(time)),
});

export const userFields = (ctx: WithClock) => userFieldsAt(ctx, ctx.now());

const byId = (id: UserId): Clauses => ({ from: users, where: eq(users.id, id) });

/** An erased account is no user. Only a replay can meet one here, when it was erased after the original change. */
export const selectUser = (ctx: Context, id: UserId): Query<User> =>
  selectOne(userFields(ctx), { from: users, where: and(eq(users.id, id), isNull(users.erased_at)) });

/** For a change that may be about the erased root of a branch. */
export const selectUserEvenIfErased = (ctx: Context, id: UserId): Query<User> => selectOne(userFields(ctx), byId(id));

export const selectUserOrNull = (ctx: Context, id: UserId): Query<User | null> =>
  selectFirst(userFields(ctx), byId(id)).map((user) => user ?? null);
