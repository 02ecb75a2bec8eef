import { and, eq, isNull, sql } from 'drizzle-orm';
import * as z from 'zod';
import { change } from '../../db/change.ts';
import { type Page, type PageInput, paged } from '../../db/paging.ts';
import { db, only } from '../../db/query.ts';
import { read } from '../../db/read.ts';
import { rule } from '../../db/rule.ts';
import { phrase } from '../../wording/translate.ts';
import type { Actor } from '../access/caller.ts';
import { isAdminInPerson } from '../access/rules.ts';
import { person, personShape } from '../accounts/user.ts';
import type { Context } from '../context.ts';
import * as field from '../fields.ts';
import { randomToken, sha256 } from '../secrets.ts';
import { apiKeys } from './api-keys.sql.ts';
import { KEY_PREFIX, keyIsLive } from './caller.ts';

export const keyInput = z.strictObject({
  name: field.filled().max(64, phrase('Use at most 64 characters.')),
  read_only: field.onOff.default(false),
});

export const keyShape = z
  .object({
    id: z.string(),
    name: z.string(),
    read_only: z.boolean(),
    created_by: personShape.nullable(),
    created_at: z.date(),
  })
  .meta({ id: 'ApiKey' });
export type ApiKey = z.output<typeof keyShape>;

const { id, name, read_only, created_at } = apiKeys;
const selectKeys = () =>
  db.select({ id, name, read_only, created_by: person(apiKeys.created_by_id), created_at }).from(apiKeys);

/** The key is in the answer, and nowhere else. */
export function createKey(
  ctx: Context,
  actor: Actor,
  input: z.output<typeof keyInput>,
): Promise<ApiKey & { key: string }> {
  const [keyId, key] = [ctx.newId(), KEY_PREFIX + randomToken(ctx)];
  return change(ctx, {
    require: isAdminInPerson(ctx, actor),
    event: { type: 'api_key.created', by: actor, data: { key_id: keyId, ...input } },
    write: [
      db.insert(apiKeys).values({
        ...input,
        id: keyId,
        key_hash: sha256(key),
        created_by_id: actor.userId,
        created_at: new Date(ctx.now()),
      }),
    ],
    result: only(selectKeys().where(eq(id, keyId))).map((made) => ({ ...made, key })),
    once: false,
  });
}

export const listKeys = (ctx: Context, actor: Actor, page: PageInput): Promise<Page<ApiKey>> =>
  read(ctx, {
    require: isAdminInPerson(ctx, actor),
    result: paged(page, id, 'newest first', ({ after, order, limit }) =>
      selectKeys()
        .where(and(isNull(apiKeys.revoked_at), after))
        .orderBy(order)
        .limit(limit),
    ),
  });

/** The invites and password links that the key made on its own stop working with it. */
export const revokeKey = (ctx: Context, actor: Actor, keyId: string): Promise<void> =>
  change(ctx, {
    require: [
      isAdminInPerson(ctx, actor),
      rule(keyIsLive(keyId), 'NOT_FOUND', { message: phrase('API key not found.') }),
    ],
    event: {
      type: 'api_key.revoked',
      by: actor,
      data: sql`json_object('key_id', ${keyId}, 'name', (select name from api_keys where id = ${keyId}))`,
    },
    write: [
      db
        .update(apiKeys)
        .set({ revoked_at: new Date(ctx.now()) })
        .where(eq(id, keyId)),
    ],
  });
