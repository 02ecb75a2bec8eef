import * as z from 'zod';
import { onOffText } from '../core/fields.ts';
import * as accept from '../core/invites/accept.ts';
import * as bulk from '../core/invites/bulk/bulk.ts';
import * as create from '../core/invites/create.ts';
import * as remove from '../core/invites/delete.ts';
import * as end from '../core/invites/end.ts';
import { inviteShape } from '../core/invites/invite.ts';
import * as list from '../core/invites/list.ts';
import * as mailing from '../core/invites/mailing.ts';
import { inviteOptions } from '../core/invites/options.ts';
import * as preview from '../core/invites/preview.ts';
import * as renew from '../core/invites/renew.ts';
import * as uses from '../core/invites/uses.ts';
import { pageInput } from '../db/paging.ts';
import { DEAD_INVITE, listed, listShape, ok, okShape, route } from './route.ts';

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

export const bulkInvite = route('POST /invites/bulk', {
  summary: 'Invite the addresses in a CSV file, or make a number of codes',
  who: 'staff',
  query: inviteOptions
    .pick({ role: true, expires_in: true })
    .extend({ auto_approve: onOffText.optional(), dry_run: onOffText.optional() }),
  body: bulk.mintInput,
  csvKilobytes: bulk.BULK_KILOBYTES,
  reply: bulk.bulkShape,
  refusals: ['INVITES_DISABLED'],
  handle: ({ ctx, actor, query: { dry_run, ...options }, body, file }) =>
    file
      ? bulk.inviteList(ctx, actor, file, options, dry_run)
      : bulk.mintInvites(ctx, actor, { ...options, ...body }, dry_run),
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

export const acceptInvite = route('POST /invites/:code/accept', {
  summary: "Take an invite's role, if it is higher than yours",
  who: 'member',
  reply: accept.acceptedShape,
  refusals: [...DEAD_INVITE, 'INVITES_DISABLED', 'ALREADY_ACCEPTED'],
  handle: ({ ctx, actor, params }) => accept.acceptInvite(ctx, actor, params.code),
});

export const rejectInvite = route('POST /invites/:code/reject', {
  summary: 'Decline an invite to your address, with or without an account',
  who: 'anyone',
  reply: okShape,
  refusals: DEAD_INVITE,
  handle: ({ ctx, actor, params }) => end.rejectInvite(ctx, actor, params.code).then(ok),
});

export const resendInvite = route('POST /invites/:code/resend', {
  summary: 'Mail a bound invite again, with the same link',
  who: 'member',
  reply: inviteShape,
  refusals: [...DEAD_INVITE, 'INVITES_DISABLED'],
  handle: ({ ctx, actor, params }) => mailing.resendInvite(ctx, actor, params.code),
});

export const renewInvite = route('POST /invites/:code/renew', {
  summary: 'Give an unused invite a new code, and optionally a new address',
  who: 'member',
  body: renew.renewInput,
  reply: inviteShape,
  refusals: [...DEAD_INVITE, 'INVITES_DISABLED', 'CODE_TAKEN'],
  handle: ({ ctx, actor, params, body }) => renew.renewInvite(ctx, actor, params.code, body),
});

export const listUses = route('GET /invites/:code/uses', {
  summary: 'List who used an invite, oldest first',
  who: 'member',
  query: pageInput,
  reply: listShape('uses', uses.useShape),
  refusals: ['INVITE_NOT_FOUND'],
  handle: ({ ctx, actor, params, query }) => uses.listUses(ctx, actor, params.code, query).then(listed('uses')),
});

export const deleteInvite = route('DELETE /invites/:code', {
  summary: 'Delete an invite. The tree and the allowance stay right',
  who: 'admin',
  reply: okShape,
  refusals: ['INVITE_NOT_FOUND'],
  handle: ({ ctx, actor, params }) => remove.deleteInvite(ctx, actor, params.code).then(ok),
});
