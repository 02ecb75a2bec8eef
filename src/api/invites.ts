import * as z from 'zod';
import * as create from '../core/invites/create.ts';
import * as end from '../core/invites/end.ts';
import { inviteShape } from '../core/invites/invite.ts';
import * as list from '../core/invites/list.ts';
import { inviteOptions } from '../core/invites/options.ts';
import * as preview from '../core/invites/preview.ts';
import { DEAD_INVITE, listShape, route } from './route.ts';

export const listInvites = route('GET /invites', {
  summary: 'List your invites and your allowance. Staff may list all invites',
  who: 'member',
  query: list.listInvitesInput,
  reply: listShape('invites', inviteShape).extend({
    invites_remaining: z.number(),
    next_invite_at: z.date().nullable(),
  }),
  handle: ({ ctx, actor, query }) => list.listInvites(ctx, actor, query),
});

export const generateInvite = route('POST /invites/generate', {
  summary: 'Make a one-use invite from your allowance',
  who: 'member',
  body: create.generateInput,
  reply: inviteShape,
  refusals: ['NO_INVITES_LEFT', 'INVITES_DISABLED', 'CODE_TAKEN'],
  handle: ({ ctx, actor, body }) => create.generateInvite(ctx, actor, body),
});

export const createInvite = route('POST /invites', {
  summary: 'Make an invite with any options, outside the allowance',
  who: 'staff',
  body: inviteOptions,
  reply: inviteShape,
  refusals: ['INVITES_DISABLED', 'CODE_TAKEN'],
  handle: ({ ctx, actor, body }) => create.createInvite(ctx, actor, body),
});

export const previewInvite = route('GET /invites/:code', {
  summary: 'See what an invite offers, without using it',
  who: 'anyone',
  reply: preview.previewShape,
  refusals: [...DEAD_INVITE, 'INVITES_DISABLED'],
  handle: ({ ctx, actor, params }) => preview.previewInvite(ctx, actor, params.code),
});

export const cancelInvite = route('POST /invites/:code/cancel', {
  summary: 'Cancel an invite, as its maker or as staff',
  who: 'member',
  reply: inviteShape,
  refusals: DEAD_INVITE,
  handle: ({ ctx, actor, params }) => end.cancelInvite(ctx, actor, params.code),
});
