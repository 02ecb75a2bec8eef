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
  operation: verifyVisitor,
  reply: identityShape,
  async handle({ ctx, run, c }) {
    const tokens = { gate: gateCookie(c).get(), session: sessionCookie(c) ?? bearerToken(c) };
    const visitor = await run(tokens).catch((error) => {
      // A proxy cannot encode a URL. It sends the browser where this header says.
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
  operation: usage.changeUsage,
  body: usage.usageChangeInput,
  reply: usage.quotaAndUsageShape,
  refusals: ['QUOTA_EXCEEDED'],
  handle: ({ run, params, body }) => run(params.id, body),
});

export const setUsage = route('PUT /users/:id/usage', {
  summary: "Set a member's usage after a recount, whatever their quota",
  operation: usage.setUsage,
  body: usage.usageInput,
  reply: usage.quotaAndUsageShape,
  handle: ({ run, params, body }) => run(params.id, body),
});

export const createApiKey = route('POST /api-keys', {
  summary: 'Create an API key, which is shown only once',
  operation: keys.createApiKey,
  givesSecret: true,
  body: keys.apiKeyInput,
  reply: keys.apiKeyShape.extend({ key: z.string() }),
  handle: ({ run, body }) => run(body),
});

export const listApiKeys = route('GET /api-keys', {
  summary: 'List the API keys that are not revoked',
  operation: keys.listApiKeys,
  query: pageInput,
  reply: listShape('api_keys', keys.apiKeyShape),
  handle: ({ run, query }) => run(query).then(listed('api_keys')),
});

export const revokeApiKey = route('DELETE /api-keys/:id', {
  summary: 'Revoke an API key, and the invites that it created without Guestlist-User',
  operation: keys.revokeApiKey,
  reply: okShape,
  handle: ({ run, params }) => run(params.id).then(ok),
});

export const createWebhook = route('POST /webhooks', {
  summary: 'Add a webhook, whose secret is shown only once',
  operation: webhooks.createWebhook,
  givesSecret: true,
  body: webhooks.webhookInput,
  reply: webhooks.webhookShape.extend({ secret: z.string() }),
  handle: ({ run, body }) => run(body),
});

export const listWebhooks = route('GET /webhooks', {
  summary: 'List the webhooks',
  operation: webhooks.listWebhooks,
  query: pageInput,
  reply: listShape('webhooks', webhooks.webhookShape),
  handle: ({ run, query }) => run(query).then(listed('webhooks')),
});

export const deleteWebhook = route('DELETE /webhooks/:id', {
  summary: 'Delete a webhook, and its deliveries',
  operation: webhooks.deleteWebhook,
  reply: okShape,
  handle: ({ run, params }) => run(params.id).then(ok),
});

export const listDeliveries = route('GET /webhooks/:id/deliveries', {
  summary: "List a webhook's deliveries, newest first",
  operation: deliveries.listDeliveries,
  query: pageInput,
  reply: listShape('deliveries', jobShape),
  handle: ({ run, params, query }) => run(params.id, query).then(listed('deliveries')),
});

export const resendDelivery = route('POST /webhooks/:id/deliveries/:delivery_id/resend', {
  summary: 'Send a delivery again, under the same webhook-id',
  operation: deliveries.resendDelivery,
  reply: jobShape,
  handle: ({ run, params }) => run(params.id, params.delivery_id),
});
