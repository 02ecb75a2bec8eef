import { type SQL, type SQLWrapper, sql } from 'drizzle-orm';
import * as z from 'zod';
import { firstAsJson, jsonOf } from '../../db/frozen.ts';
import { precompile } from '../../db/precompile.ts';
import { asJson, asValue, mustBe, type Query } from '../../db/query.ts';
import { read } from '../../db/read.ts';
import { memoize } from '../../memoize.ts';
import { quotaShape } from '../../settings/quota.ts';
import type { Settings } from '../../settings/schema.ts';
import type { Actor } from '../access/caller.ts';
import { isMember } from '../access/rules.ts';
import type { Context } from '../context.ts';
import { QUOTA_SOURCES, quotaInForce, quotaSource, usage, usageShape } from '../quotas/quota.ts';
import { STATUSES, users } from './accounts.sql.ts';

/** Someone named in passing. Once their account is erased, they have no name. */
export const personShape = z.object({ id: z.string(), name: z.string().nullable() }).meta({ id: 'Person' });
export type Person = z.output<typeof personShape>;

export const userShape = z
  .object({
    id: z.string(),
    name: z.string(),
    email: z.string(),
    email_verified: z.boolean(),
    external_id: z.string().nullable(),
    role: z.string(),
    status: z.enum(STATUSES),
    invited_by: personShape.nullable(),
    discord: z.object({ id: z.string(), name: z.string() }).nullable(),
    quota: quotaShape.nullable(),
    quota_source: z.enum(QUOTA_SOURCES).nullable(),
    usage: usageShape,
    can_invite: z.boolean(),
    created_at: z.date(),
    approved_at: z.date().nullable(),
  })
  .meta({ id: 'User' });
export type User = z.output<typeof userShape>;

export type UserId = SQL | string;

export const person = (id: SQLWrapper): SQL<Person | null> =>
  asJson(sql`(select json_object('id', someone.id, 'name', someone.name) from users someone where someone.id = ${id})`);

/** One expression over a user's row, or null if there is no such user. */
export const ofUser = (id: UserId, expression: SQLWrapper): SQL =>
  sql`(select ${expression} from ${users} where ${users.id} = ${id})`;

export const userNamed = (name: string): SQL => sql`(select id from users where name = ${name.trim().toLowerCase()})`;

export const userFields = memoize((settings: Settings) => ({
  id: users.id,
  name: asValue<string>(users.name),
  email: asValue<string>(users.email),
  email_verified: users.email_verified,
  external_id: users.external_id,
  role: users.role,
  status: asValue<User['status']>(users.status),
  invited_by: precompile(person(users.invited_by_id)),
  discord: precompile(
    asJson<User['discord']>(
      sql`iif(${users.discord_id} is null, null, json_object('id', ${users.discord_id}, 'name', ${users.discord_name}))`,
    ),
  ),
  quota: precompile(asJson<User['quota']>(quotaInForce({ settings }))),
  quota_source: precompile(asValue<User['quota_source']>(quotaSource({ settings }))),
  usage: precompile(asJson<User['usage']>(usage)),
  can_invite: users.can_invite,
  created_at: users.created_at,
  approved_at: users.approved_at,
}));

export const userJson = memoize((settings: Settings) => precompile(jsonOf(userFields(settings))));

export const selectAnyUser = (ctx: Context, id: UserId): Query<User | undefined> =>
  firstAsJson(userFields(ctx.settings), sql`from users where users.id = ${id}`, userJson(ctx.settings));

export const selectUser = (ctx: Context, id: UserId): Query<User> => selectAnyUser(ctx, id).map(mustBe);

export const whoAmI = (ctx: Context, actor: Actor): Promise<User> =>
  read(ctx, { require: isMember(actor), result: selectUser(ctx, actor.userId) });

/** The signed-in member, where there need not be one. */
export async function findViewer(ctx: Context, actor: Actor): Promise<User | undefined> {
  if (actor.isStranger) return undefined;
  const user = await read(ctx, { result: selectAnyUser(ctx, actor.userId) });
  return user?.status === 'active' ? user : undefined;
}
