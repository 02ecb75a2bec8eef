import { isNull } from 'drizzle-orm';
import * as z from 'zod';
import type { Page, PageInput } from '../../../db/paging.ts';
import { selectPage } from '../../../db/paging.ts';
import { db } from '../../../db/query.ts';
import { selectOne } from '../../../db/select.ts';
import { phrase } from '../../../wording/translate.ts';
import * as field from '../../engine/fields.ts';
import { change } from '../../engine/operations/change.ts';
import { operation } from '../../engine/operations/operation.ts';
import { read } from '../../engine/operations/read.ts';
import { rule } from '../../engine/rule.ts';
import { randomToken, sha256 } from '../../engine/secrets.ts';
import { apiKeys } from '../../model/api-keys/api-keys.sql.ts';
import { apiKeyById } from '../../model/api-keys/row.ts';
import { personField } from '../../model/users/select.ts';
import { personShape } from '../../model/users/shapes.ts';
import { mustHaveAuthenticatedRecently } from '../../model/users/two-factor.ts';
import { API_KEY_PREFIX } from './caller.ts';
import { ApiKeyCreated, ApiKeyRevoked } from './events.ts';

export const apiKeyInput = z.strictObject({
  name: field.requiredText().max(64, phrase('Use at most 64 characters.')),
  read_only: field.boolean.default(false),
  expires_at: field.timestamp.nullish(),
});

export const apiKeyShape = z
  .object({
    id: z.string(),
    name: z.string(),
    read_only: z.boolean(),
    created_by: personShape.nullable(),
    created_at: z.date(),
    expires_at: z.date().nullable(),
    last_used_at: z.date().nullable().meta({ description: 'The hour of its last successful request.' }),
  })
  .meta({ id: 'ApiKey' });
export type ApiKey = z.output<typeof apiKeyShape>;

const apiKeyFields = {
  id: apiKeys.id,
  name: apiKeys.name,
  read_only: apiKeys.read_only,
  created_by: personField(apiKeys.created_by_id),
  created_at: apiKeys.created_at,
  expires_at: apiKeys.expires_at,
  last_used_at: apiKeys.last_used_at,
};

/** The key is returned this once. Only its hash is stored. */
export const createApiKey = operation(
  'admin in person',
  (ctx, caller, input: z.output<typeof apiKeyInput>): Promise<ApiKey & { key: string }> => {
    const { name, read_only, expires_at } = input;
    field.checkExpiry(ctx, expires_at);
    const id = ctx.newId();
    const key = API_KEY_PREFIX + randomToken(ctx);
    return change(ctx, caller, {
      require: mustHaveAuthenticatedRecently(ctx, caller),
      events: [ApiKeyCreated({ data: { key_id: id, name, read_only } })],
      write: db
        .insert(apiKeys)
        .values({ ...input, id, key_hash: sha256(key), created_by_id: caller.userId, created_at: new Date(ctx.now()) }),
      result: selectOne(apiKeyFields, apiKeyById(id)).map((created) => ({ ...created, key })),
      idempotencyKey: false,
    });
  },
);

export const listApiKeys = operation(
  'admin in person',
  (ctx, caller, page: PageInput): Promise<Page<ApiKey>> =>
    read(ctx, caller, {
      result: selectPage(apiKeyFields, {
        from: apiKeys,
        where: isNull(apiKeys.revoked_at),
        order: 'newest first',
        page,
      }),
    }),
);

/** The invites and password links that the key created, other than as a member, stop working with it. */
export const revokeApiKey = operation('admin in person', (ctx, caller, id: string): Promise<void> => {
  const apiKey = apiKeyById(id);
  return change(ctx, caller, {
    require: rule(apiKey.exists, 'NOT_FOUND', { message: phrase('API key not found.') }),
    events: [ApiKeyRevoked({ data: { key_id: id, name: apiKey.get(apiKeys.name) } })],
    write: apiKey.update({ revoked_at: new Date(ctx.now()) }),
  });
});
