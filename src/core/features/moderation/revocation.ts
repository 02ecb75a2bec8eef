// API keys and webhooks belong to the site, but the admin who created one knows its secret. So when an admin is
// demoted, suspended or deleted, the console offers to revoke theirs in the same change.

import { inArray, isNull, sql } from 'drizzle-orm';
import { combine, db } from '../../../db/query.ts';
import { selectAll } from '../../../db/select.ts';
import { allOf, listOf } from '../../../db/sql.ts';
import { mustBeAllowed } from '../../engine/callers/allow.ts';
import type { Caller } from '../../engine/callers/caller.ts';
import type { Context } from '../../engine/context.ts';
import { operation } from '../../engine/operations/operation.ts';
import type { Parts } from '../../engine/operations/part.ts';
import { part } from '../../engine/operations/part.ts';
import { read } from '../../engine/operations/read.ts';
import { conditionOf, flattenRules } from '../../engine/rule.ts';
import { apiKeys } from '../../model/api-keys/api-keys.sql.ts';
import { isActiveKeyAt } from '../../model/api-keys/row.ts';
import { ApiKeyRevoked } from '../api-keys/events.ts';
import { revokeApiKey } from '../api-keys/manage.ts';
import { WebhookCreated, WebhookDeleted } from '../webhooks/events.ts';
import { webhookById } from '../webhooks/row.ts';
import { webhooks } from '../webhooks/webhooks.sql.ts';
import { descendantsOf } from './tree.ts';

export interface KeysAndWebhooks {
  apiKeys: { id: string; name: string }[];
  webhooks: { id: string; url: string }[];
}

export interface KeyAndWebhookIds {
  apiKeyIds: string[];
  webhookIds: string[];
}

/** Those that a user created, and optionally anyone below them. The lists are empty for a caller who could not revoke them. */
export const listKeysAndWebhooksOf = operation(
  'staff',
  (ctx, caller, userId: string, { withBranch }: { withBranch?: boolean } = {}): Promise<KeysAndWebhooks> => {
    const canRevoke = allOf(...flattenRules(mustBeAllowed(ctx, caller, revokeApiKey.allow)).map(conditionOf));
    const creatorIds = withBranch
      ? sql`(select ${userId} union all select id from ${descendantsOf(userId)})`
      : sql`(${userId})`;
    const theirWebhookIds = sql`(select data ->> 'webhook_id' from events where type = ${WebhookCreated.type} and +actor_id in ${creatorIds})`;
    return read(ctx, caller, {
      result: combine({
        apiKeys: selectAll(
          { id: apiKeys.id, name: apiKeys.name },
          {
            from: apiKeys,
            where: allOf(canRevoke, inArray(apiKeys.created_by_id, creatorIds), isActiveKeyAt(ctx.now())),
          },
        ),
        webhooks: selectAll(
          { id: webhooks.id, url: webhooks.url },
          { from: webhooks, where: allOf(canRevoke, inArray(webhooks.id, theirWebhookIds)) },
        ),
      }),
    });
  },
);

/** Revokes them. One that is already gone is skipped. */
export function revocation(
  ctx: Context,
  caller: Caller,
  { apiKeyIds, webhookIds }: KeyAndWebhookIds = { apiKeyIds: [], webhookIds: [] },
): Parts {
  if (!apiKeyIds.length && !webhookIds.length) return [];
  const isListedKey = allOf(inArray(apiKeys.id, listOf(apiKeyIds)), isNull(apiKeys.revoked_at));
  return part({
    require: mustBeAllowed(ctx, caller, revokeApiKey.allow),
    events: [
      ApiKeyRevoked({ forEach: apiKeys, when: isListedKey, data: { key_id: apiKeys.id, name: apiKeys.name } }),
      WebhookDeleted({
        forEach: webhooks,
        when: inArray(webhooks.id, listOf(webhookIds)),
        data: { webhook_id: webhooks.id },
      }),
    ],
    write: [
      db
        .update(apiKeys)
        .set({ revoked_at: new Date(ctx.now()) })
        .where(isListedKey),
      webhookIds.map((id) => webhookById(id).deleteWithDeliveries()),
    ],
  });
}
