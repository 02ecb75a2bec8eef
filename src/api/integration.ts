// For the operator's own application.

import * as z from 'zod';
import * as keys from '../core/api-keys/manage.ts';
import { jobShape } from '../core/jobs/manage.ts';
import * as usage from '../core/quotas/usage.ts';
import { identityShape, verifyVisitor } from '../core/sessions/verify.ts';
import * as deliveries from '../core/webhooks/deliveries.ts';
import * as webhooks from '../core/webhooks/manage.ts';
import { pageInput } from '../db/paging.ts';
import { bearerToken, gateCookie, sessionCookie } from '../http/caller.ts';
import { listed, listShape, ok, okShape, route } from './route.ts';

export const verify = route('GET /auth/verify', {
  summary: "Answer a reverse proxy's sub-request, with Remote-Id, Remote-User, Remote-Groups and Remote-Email",
  who: 'anyone',
  reply: identityShape,
  async handle({ ctx, c }) {
    const shown = { gate: gateCookie(c).get(), session: sessionCookie(c) ?? bearerToken(c) };
    const visitor = await verifyVisitor(ctx, shown).catch((error) => {
      // A proxy cannot encode an address. It sends the browser where this header says.
      const next = c.req.header('x-original-url');
      c.header('location', `${ctx.settings.PUBLIC_URL}/login${next ? `?next=${encodeURIComponent(next)}` : ''}`);
      throw error;
    });
    c.header('remote-id', visitor.id);
    c.header('remote-user', visitor.name);
    c.header('remote-groups', visitor.role);
    if (visitor.email) c.header('remote-email', visitor.email);
    return visitor;
  },
});

export const changeUsage = route('POST /users/:id/usage', {
  summary: "Add to a member's usage within their quota, or release some",
  who: 'admin',
  body: usage.usageChangeInput,
  reply: usage.balanceShape,
  refusals: ['QUOTA_EXCEEDED'],
  handle: ({ ctx, actor, params, body }) => usage.changeUsage(ctx, actor, params.id, body),
});

export const setUsage = route('PUT /users/:id/usage', {
  summary: "Set a member's usage after a recount, whatever their quota",
  who: 'admin',
  body: usage.usageInput,
  reply: usage.balanceShape,
  handle: ({ ctx, actor, params, body }) => usage.setUsage(ctx, actor, params.id, body),
});

export const createApiKey = route('POST /api-keys', {
  summary: 'Make an API key, which is shown this once',
  who: 'admin in person',
  givesSecret: true,
  body: keys.keyInput,
  reply: keys.keyShape.extend({ key: z.string() }),
  handle: ({ ctx, actor, body }) => keys.createKey(ctx, actor, body),
});

export const listApiKeys = route('GET /api-keys', {
  summary: 'List the API keys that work',
  who: 'admin in person',
  query: pageInput,
  reply: listShape('api_keys', keys.keyShape),
  handle: ({ ctx, actor, query }) => keys.listKeys(ctx, actor, query).then(listed('api_keys')),
});

export const revokeApiKey = route('DELETE /api-keys/:id', {
  summary: 'Revoke an API key, and the invites that it made on its own',
  who: 'admin in person',
  reply: okShape,
  handle: ({ ctx, actor, params }) => keys.revokeKey(ctx, actor, params.id).then(ok),
});

export const createWebhook = route('POST /webhooks', {
  summary: 'Add a webhook, whose secret is shown this once',
  who: 'admin in person',
  givesSecret: true,
  body: webhooks.webhookInput,
  reply: webhooks.webhookShape.extend({ secret: z.string() }),
  handle: ({ ctx, actor, body }) => webhooks.createWebhook(ctx, actor, body),
});

export const listWebhooks = route('GET /webhooks', {
  summary: 'List the webhooks',
  who: 'admin in person',
  query: pageInput,
  reply: listShape('webhooks', webhooks.webhookShape),
  handle: ({ ctx, actor, query }) => webhooks.listWebhooks(ctx, actor, query).then(listed('webhooks')),
});

export const deleteWebhook = route('DELETE /webhooks/:id', {
  summary: 'Delete a webhook, and its deliveries',
  who: 'admin in person',
  reply: okShape,
  handle: ({ ctx, actor, params }) => webhooks.deleteWebhook(ctx, actor, params.id).then(ok),
});

export const listDeliveries = route('GET /webhooks/:id/deliveries', {
  summary: "List a webhook's deliveries, newest first",
  who: 'admin in person',
  query: pageInput,
  reply: listShape('deliveries', jobShape),
  handle: ({ ctx, actor, params, query }) =>
    deliveries.listDeliveries(ctx, actor, params.id, query).then(listed('deliveries')),
});

export const resendDelivery = route('POST /webhooks/:id/deliveries/:delivery_id/resend', {
  summary: 'Send a delivery again, under the same webhook-id',
  who: 'admin in person',
  reply: jobShape,
  handle: ({ ctx, actor, params }) => deliveries.resendDelivery(ctx, actor, params.id, params.delivery_id),
});
