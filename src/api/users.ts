import * as z from 'zod';
import * as search from '../core/accounts/search.ts';
import { userShape } from '../core/accounts/user.ts';
import * as grant from '../core/allowance/grant.ts';
import { listed, listShape, route } from './route.ts';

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
  refusals: ['NOT_FOUND'],
  handle: ({ ctx, actor, params }) => search.getUser(ctx, actor, params.id),
});

export const grantInvites = route('POST /users/:id/invite-grants', {
  summary: 'Give a member more invites, or take some',
  who: 'admin',
  body: grant.grantInput,
  reply: z.object({ invites_remaining: z.number(), next_invite_at: z.date().nullable() }),
  refusals: ['NOT_FOUND'],
  handle: ({ ctx, actor, params, body }) => grant.grantInvites(ctx, actor, params.id, body),
});
