import * as z from 'zod';
import { withReason } from '../core/engine/fields.ts';
import * as grant from '../core/features/allowance/grant.ts';
import * as search from '../core/features/member-search/search.ts';
import * as extend from '../core/features/membership/extend.ts';
import * as suspend from '../core/features/moderation/suspend.ts';
import * as tree from '../core/features/moderation/tree.ts';
import * as treePage from '../core/features/moderation/tree-page.ts';
import * as answers from '../core/features/questions/answers.ts';
import { answerShape } from '../core/features/questions/shapes.ts';
import * as usernames from '../core/features/usernames/retire.ts';
import * as remove from '../core/flows/members/delete.ts';
import * as get from '../core/flows/members/get.ts';
import * as update from '../core/flows/members/update.ts';
import * as resetLinks from '../core/flows/recovery/reset-links.ts';
import { userShape } from '../core/model/users/shapes.ts';
import { pageInput } from '../db/paging.ts';
import { listShape, ok, okShape, toListResponse } from './responses.ts';
import { route } from './route.ts';

export const listUsers = route('GET /users', {
  summary: 'Search members by the start of a username or email, or by a domain such as @example.com',
  operation: search.searchUsers,
  query: search.searchInput,
  response: listShape('users', userShape),
  handle: ({ run, query }) => run(query).then(toListResponse('users')),
});

export const getUser = route('GET /users/:id', {
  summary: 'Get a member',
  operation: get.getUser,
  response: userShape,
  handle: ({ run, params }) => run(params.id),
});

export const grantInvites = route('POST /users/:id/invite-grants', {
  summary: "Add invites to a member's allowance, or remove some",
  operation: grant.grantInvites,
  body: grant.grantInput,
  response: z.object({ invites_remaining: z.number(), next_invite_at: z.date().nullable() }),
  handle: ({ run, params, body }) => run(params.id, body),
});

export const updateUser = route('PATCH /users/:id', {
  summary: "Change a member's role, groups, expiry, quota or email, or whether they can invite",
  operation: update.updateUser,
  body: update.updateUserInput,
  response: userShape,
  errors: ['LAST_ADMIN', 'EMAIL_TAKEN'],
  handle: ({ run, params, body }) => run(params.id, body),
});

export const extendMemberships = route('POST /users/extend', {
  summary: 'Extend many memberships at once. It never shortens one, and skips those that have no end',
  operation: extend.extendMemberships,
  body: extend.extendInput,
  response: z.object({ count: z.number() }),
  handle: async ({ run, body }) => ({ count: await run(body) }),
});

export const getAnswers = route('GET /users/:id/answers', {
  summary: "Get a member's answers to the application questions",
  operation: answers.getAnswers,
  response: z.object({ answers: z.array(answerShape) }),
  handle: async ({ run, params }) => ({ answers: await run(params.id) }),
});

export const deleteUser = route('DELETE /users/:id', {
  summary: 'Delete an account. It stays in the invite tree without a username',
  operation: remove.deleteUser,
  body: withReason,
  response: okShape,
  errors: ['LAST_ADMIN'],
  handle: ({ run, params, body }) => run(params.id, body).then(ok),
});

export const freeUsername = route('DELETE /retired-usernames/:name', {
  summary: 'Let anyone take a username that was retired because an app may know it',
  operation: usernames.freeUsername,
  response: okShape,
  handle: ({ run, params }) => run(params.name).then(ok),
});

export const suspendUser = route('POST /users/:id/suspend', {
  summary: 'Suspend a user, and optionally everyone below them in the invite tree',
  operation: suspend.suspendUser,
  body: suspend.suspendInput,
  response: suspend.moderatedUserShape,
  errors: ['ALREADY_DECIDED', 'LAST_ADMIN'],
  handle: ({ run, params, body }) => run(params.id, body),
});

export const restoreUser = route('POST /users/:id/restore', {
  summary: 'Lift a suspension',
  operation: suspend.restoreUser,
  body: suspend.suspendInput,
  response: suspend.moderatedUserShape,
  errors: ['ALREADY_DECIDED'],
  handle: ({ run, params, body }) => run(params.id, body),
});

export const getTree = route('GET /users/:id/tree', {
  summary: "List a user's ancestors in the invite tree, nearest first, and a page of their descendants",
  operation: treePage.getTree,
  query: pageInput,
  response: tree.treeShape,
  handle: ({ run, params, query }) => run(params.id, query),
});

export const createPasswordLink = route('POST /users/:id/password-link', {
  summary: "Create a password reset link for a member who can't receive email. It ends any earlier link",
  operation: resetLinks.createPasswordLink,
  returnsSecret: true,
  response: z.object({ url: z.string() }),
  handle: async ({ run, params }) => ({ url: await run(params.id) }),
});
