// Routes for integrating the operator's own application: proxy authentication, usage, API keys and webhooks.

import * as z from 'zod';
import * as field from '../core/engine/fields.ts';
import { redirectIsSafe } from '../core/engine/redirects.ts';
import * as keys from '../core/features/api-keys/manage.ts';
import { jobShape } from '../core/features/jobs/manage.ts';
import * as usage from '../core/features/quotas/usage.ts';
import { identityShape, verifyVisitor } from '../core/features/sessions/verify.ts';
import * as deliveries from '../core/features/webhooks/deliveries.ts';
import * as webhooks from '../core/features/webhooks/manage.ts';
import { webhookInput } from '../core/flows/webhook-shapes.ts';
import { roleAndGroups } from '../core/model/groups/membership.ts';
import { pageInput } from '../db/paging.ts';
import { bearerToken } from '../http/caller.ts';
import { GATE_PROBLEM_PATH, withNext } from '../http/next-url.ts';
import { gateCookie, sessionCookie } from '../http/session-cookies.ts';
import { isRefusal } from '../refusal.ts';
import { listShape, ok, okShape, toListResponse } from './responses.ts';
import { route } from './route.ts';

export const verify = route('GET /auth/verify', {
  summary:
    'Authenticate a request for a reverse proxy. Sets the Remote-Id, Remote-User, Remote-Groups and Remote-Email headers',
  operation: verifyVisitor,
  query: z.object({
    group: field.storableText().optional().meta({ description: 'A group or role that the member must have.' }),
  }),
  response: identityShape,
  async handle({ ctx, run, query, c }) {
    const tokens = { gate: gateCookie(c).get(), session: sessionCookie(c) ?? bearerToken(c) };
    const identity = await run(tokens, query.group).catch((error) => {
      if (isRefusal(error, 'FORBIDDEN')) throw error;
      // A proxy can't URL-encode `next`, so we build the login URL and the proxy redirects the browser to it.
      const next = c.req.header('x-original-url');
      const path = isRefusal(error, 'TWO_FACTOR_SETUP_REQUIRED') ? '/account/two-factor' : '/login';
      const canReturn = !next || !/^https?:/.test(next) || redirectIsSafe(ctx, URL.parse(next)?.origin ?? '');
      c.header(
        'location',
        ctx.settings.PUBLIC_URL + withNext(canReturn || path !== '/login' ? path : GATE_PROBLEM_PATH, next),
      );
      throw error;
    });
    c.header('remote-id', identity.id);
    c.header('remote-user', identity.name);
    c.header('remote-groups', roleAndGroups(identity).join(','));
    if (identity.email) c.header('remote-email', identity.email);
    return identity;
  },
});

export const changeUsage = route('POST /users/:id/usage', {
  summary: "Increase a member's usage within their quota, or decrease it",
  operation: usage.changeUsage,
  body: usage.usageChangeInput,
  response: usage.quotaAndUsageShape,
  errors: ['QUOTA_EXCEEDED'],
  handle: ({ run, params, body }) => run(params.id, body),
});

export const setUsage = route('PUT /users/:id/usage', {
  summary: "Set a member's usage after a recount, even if it exceeds their quota",
  operation: usage.setUsage,
  body: usage.usageInput,
  response: usage.quotaAndUsageShape,
  handle: ({ run, params, body }) => run(params.id, body),
});

export const createApiKey = route('POST /api-keys', {
  summary: 'Create an API key. The key is returned only once',
  operation: keys.createApiKey,
  returnsSecret: true,
  body: keys.apiKeyInput,
  response: keys.apiKeyShape.extend({ key: z.string() }),
  handle: ({ run, body }) => run(body),
});

export const listApiKeys = route('GET /api-keys', {
  summary: 'List active API keys',
  operation: keys.listApiKeys,
  query: pageInput,
  response: listShape('api_keys', keys.apiKeyShape),
  handle: ({ run, query }) => run(query).then(toListResponse('api_keys')),
});

export const revokeApiKey = route('DELETE /api-keys/:id', {
  summary: 'Revoke an API key and the invites that it created without Guestlist-User',
  operation: keys.revokeApiKey,
  response: okShape,
  handle: ({ run, params }) => run(params.id).then(ok),
});

export const createWebhook = route('POST /webhooks', {
  summary: 'Create a webhook. Its signing secret is returned only once',
  operation: webhooks.createWebhook,
  returnsSecret: true,
  body: webhookInput,
  response: webhooks.webhookShape.extend({ secret: z.string() }),
  handle: ({ run, body }) => run(body),
});

export const listWebhooks = route('GET /webhooks', {
  summary: 'List webhooks',
  operation: webhooks.listWebhooks,
  query: pageInput,
  response: listShape('webhooks', webhooks.webhookShape),
  handle: ({ run, query }) => run(query).then(toListResponse('webhooks')),
});

export const deleteWebhook = route('DELETE /webhooks/:id', {
  summary: 'Delete a webhook and its deliveries',
  operation: webhooks.deleteWebhook,
  response: okShape,
  handle: ({ run, params }) => run(params.id).then(ok),
});

export const enableWebhook = route('POST /webhooks/:id/enable', {
  summary: 'Enable a webhook that was disabled because its endpoint responded with 410',
  operation: webhooks.enableWebhook,
  response: webhooks.webhookShape,
  handle: ({ run, params }) => run(params.id),
});

export const listDeliveries = route('GET /webhooks/:id/deliveries', {
  summary: "List a webhook's deliveries, newest first",
  operation: deliveries.listDeliveries,
  query: pageInput,
  response: listShape('deliveries', jobShape),
  handle: ({ run, params, query }) => run(params.id, query).then(toListResponse('deliveries')),
});

export const resendDelivery = route('POST /webhooks/:id/deliveries/:delivery_id/resend', {
  summary: 'Resend a delivery with the same webhook-id',
  operation: deliveries.resendDelivery,
  response: jobShape,
  handle: ({ run, params }) => run(params.id, params.delivery_id),
});
