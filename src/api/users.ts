import * as z from 'zod';
import * as remove from '../core/accounts/delete.ts';
import { makePasswordLink } from '../core/accounts/reset.ts';
import * as search from '../core/accounts/search.ts';
import { userShape } from '../core/accounts/user.ts';
import * as grant from '../core/allowance/grant.ts';
import { withReason } from '../core/fields.ts';
import { restore, suspend, suspendInput } from '../core/moderation/suspend.ts';
import * as tree from '../core/moderation/tree.ts';
import * as update from '../core/moderation/update.ts';
import { pageInput } from '../db/paging.ts';
import { listed, listShape, ok, okShape, route } from './route.ts';

const moderatedShape = userShape.extend({ affected: z.number() });

export const listUsers = route('GET /users', {
  summary: 'Search members by the start of a name or address',
  who: 'staff',
  query: search.searchInput,
  reply: listShape('users', userShape),
  handle: ({ ctx, actor, query }) => search.searchUsers(ctx, actor, query).then(listed('users')),
});

export const getUser = route('GET /users/:id', {
  summary: 'Get a member',
  who: 'staff',
  reply: userShape,
  handle: ({ ctx, actor, params }) => search.getUser(ctx, actor, params.id),
});

export const grantInvites = route('POST /users/:id/invite-grants', {
  summary: 'Give a member more invites, or take some',
  who: 'admin',
  body: grant.grantInput,
  reply: z.object({ invites_remaining: z.number(), next_invite_at: z.date().nullable() }),
  handle: ({ ctx, actor, params, body }) => grant.grantInvites(ctx, actor, params.id, body),
});

export const updateUser = route('PATCH /users/:id', {
  summary: "Change a member's role or quota, or whether they can invite",
  who: 'admin',
  body: update.updateUserInput,
  reply: userShape,
  refusals: ['LAST_ADMIN'],
  handle: ({ ctx, actor, params, body }) => update.updateUser(ctx, actor, params.id, body),
});

export const deleteUser = route('DELETE /users/:id', {
  summary: 'Delete an account. It stays in the tree, with no name',
  who: 'admin',
  body: withReason,
  reply: okShape,
  refusals: ['LAST_ADMIN'],
  handle: ({ ctx, actor, params, body }) => remove.deleteUser(ctx, actor, params.id, body).then(ok),
});

export const suspendUser = route('POST /users/:id/suspend', {
  summary: 'Suspend someone, or their whole branch',
  who: 'staff',
  body: suspendInput,
  reply: moderatedShape,
  refusals: ['ALREADY_DECIDED', 'LAST_ADMIN'],
  handle: ({ ctx, actor, params, body }) => suspend(ctx, actor, params.id, body),
});

export const restoreUser = route('POST /users/:id/restore', {
  summary: 'Lift a suspension',
  who: 'staff',
  body: suspendInput,
  reply: moderatedShape,
  refusals: ['ALREADY_DECIDED'],
  handle: ({ ctx, actor, params, body }) => restore(ctx, actor, params.id, body),
});

export const getTree = route('GET /users/:id/tree', {
  summary: "List someone's ancestors, nearest first, and a page of their descendants",
  who: 'staff',
  query: pageInput,
  reply: tree.treeShape,
  handle: ({ ctx, actor, params, query }) => tree.getTree(ctx, actor, params.id, query),
});

export const createPasswordLink = route('POST /users/:id/password-link', {
  summary: 'Make a link by which someone sets their password, for when mail does not reach them',
  who: 'admin',
  givesSecret: true,
  reply: z.object({ url: z.string() }),
  handle: async ({ ctx, actor, params }) => ({ url: await makePasswordLink(ctx, actor, params.id) }),
});
