import * as z from 'zod';
import { booleanText } from '../core/engine/fields.ts';
import * as accept from '../core/features/invites/accept.ts';
import * as bulk from '../core/features/invites/bulk/bulk.ts';
import * as create from '../core/features/invites/create.ts';
import * as remove from '../core/features/invites/delete.ts';
import * as end from '../core/features/invites/end.ts';
import * as list from '../core/features/invites/list.ts';
import * as mailing from '../core/features/invites/mailing.ts';
import { inviteOptions } from '../core/features/invites/options.ts';
import * as preview from '../core/features/invites/preview.ts';
import * as renew from '../core/features/invites/renew.ts';
import * as uses from '../core/features/invites/uses.ts';
import { groupList } from '../core/model/groups/membership.ts';
import { inviteShape } from '../core/model/invites/shapes.ts';
import { pageInput } from '../db/paging.ts';
import { listShape, ok, okShape, toListResponse, UNUSABLE_INVITE_ERRORS } from './responses.ts';
import { route } from './route.ts';

export const listInvites = route('GET /invites', {
  summary: 'List your invites and your allowance. Staff can list all invites',
  operation: list.listInvites,
  query: list.listInvitesInput,
  response: listShape('invites', inviteShape).extend({
    invites_remaining: z.number(),
    next_invite_at: z.date().nullable(),
  }),
  handle: ({ run, query }) => run(query),
});

export const generateInvite = route('POST /invites/generate', {
  summary: 'Create a single-use invite from your allowance',
  operation: create.generateInvite,
  body: create.generateInput,
  response: inviteShape,
  errors: ['NO_INVITES_LEFT', 'INVITES_DISABLED', 'CODE_TAKEN'],
  handle: ({ run, body }) => run(body),
});

export const createInvite = route('POST /invites', {
  summary: "Create an invite with any options. It doesn't count against your allowance",
  operation: create.createInvite,
  body: inviteOptions,
  response: inviteShape,
  errors: ['INVITES_DISABLED', 'CODE_TAKEN'],
  handle: ({ run, body }) => run(body),
});

export const bulkInvite = route('POST /invites/bulk', {
  summary: 'Invite the emails in a CSV file, or create a batch of invite codes',
  operation: bulk.createBulkInvites,
  query: inviteOptions.pick({ role: true, expires_in: true, membership_duration: true }).extend({
    groups: z
      .string()
      .transform((names) => names.split(',').filter(Boolean))
      .pipe(groupList)
      .optional()
      .meta({ description: 'Separated by commas.' }),
    auto_approve: booleanText.optional(),
    dry_run: booleanText.optional(),
  }),
  body: bulk.bulkCodesInput,
  maxCsvKilobytes: bulk.BULK_KILOBYTES,
  response: bulk.bulkShape,
  errors: ['INVITES_DISABLED'],
  handle: ({ run, query: { dry_run, ...options }, body, file }) =>
    run(file ? { ...options, file } : { ...options, ...body }, { dryRun: dry_run }),
});

export const previewInvite = route('GET /invites/:code', {
  summary: 'Preview an invite without using it',
  operation: preview.previewInvite,
  response: preview.previewShape,
  errors: [...UNUSABLE_INVITE_ERRORS, 'INVITES_DISABLED'],
  handle: ({ run, params }) => run(params.code),
});

export const cancelInvite = route('POST /invites/:code/cancel', {
  summary: 'Cancel an invite, as its creator or as staff',
  operation: end.cancelInvite,
  response: inviteShape,
  errors: UNUSABLE_INVITE_ERRORS,
  handle: ({ run, params }) => run(params.code),
});

export const acceptInvite = route('POST /invites/:code/accept', {
  summary: 'Accept an invite, to get a higher role, its groups or a longer membership',
  operation: accept.acceptInvite,
  response: accept.acceptedShape,
  errors: [...UNUSABLE_INVITE_ERRORS, 'INVITES_DISABLED', 'ALREADY_ACCEPTED'],
  handle: ({ run, params }) => run(params.code),
});

export const rejectInvite = route('POST /invites/:code/reject', {
  summary: 'Decline an invite that was sent to your email, with or without an account',
  operation: end.rejectInvite,
  response: okShape,
  errors: UNUSABLE_INVITE_ERRORS,
  handle: ({ run, params }) => run(params.code).then(ok),
});

export const resendInvite = route('POST /invites/:code/resend', {
  summary: 'Resend an email invite, with the same link',
  operation: mailing.resendInvite,
  response: inviteShape,
  errors: [...UNUSABLE_INVITE_ERRORS, 'INVITES_DISABLED'],
  handle: ({ run, params }) => run(params.code),
});

export const renewInvite = route('POST /invites/:code/renew', {
  summary: 'Give an unused invite a new code, and optionally a new email',
  operation: renew.renewInvite,
  body: renew.renewInput,
  response: inviteShape,
  errors: [...UNUSABLE_INVITE_ERRORS, 'INVITES_DISABLED', 'CODE_TAKEN'],
  handle: ({ run, params, body }) => run(params.code, body),
});

export const listUses = route('GET /invites/:code/uses', {
  summary: 'List who used an invite, oldest first',
  operation: uses.listUses,
  query: pageInput,
  response: listShape('uses', uses.useShape),
  errors: ['INVITE_NOT_FOUND'],
  handle: ({ run, params, query }) => run(params.code, query).then(toListResponse('uses')),
});

export const deleteInvite = route('DELETE /invites/:code', {
  summary: 'Delete an invite. The invite tree and the allowance do not change',
  operation: remove.deleteInvite,
  response: okShape,
  errors: ['INVITE_NOT_FOUND'],
  handle: ({ run, params }) => run(params.code).then(ok),
});
