import { tokenInput } from '../core/accounts/confirm.ts';
import { inviteShape } from '../core/invites/invite.ts';
import * as decide from '../core/waitlist/decide.ts';
import * as join from '../core/waitlist/join.ts';
import type { Settings } from '../settings/schema.ts';
import { listed, listShape, ok, okShape, route } from './route.ts';

const when = ({ WAITLIST }: Settings): boolean => WAITLIST;

export const joinWaitlist = route('POST /waitlist', {
  summary: 'Ask for an invite. The answer is the same for any address',
  who: 'anyone',
  when,
  body: join.joinInput,
  reply: okShape,
  handle: ({ ctx, actor, body }) => join.joinWaitlist(ctx, actor, body).then(ok),
});

export const confirmWaitlist = route('POST /waitlist/confirm', {
  summary: 'Confirm a request with its mailed token',
  who: 'anyone',
  when,
  body: tokenInput,
  reply: okShape,
  handle: ({ ctx, actor, body }) => join.confirmEntry(ctx, actor, body.token).then(ok),
});

export const listWaitlist = route('GET /waitlist', {
  summary: 'List confirmed requests, oldest first',
  who: 'staff',
  query: decide.listEntriesInput,
  reply: listShape('waitlist', decide.entryShape),
  handle: ({ ctx, actor, query }) => decide.listEntries(ctx, actor, query).then(listed('waitlist')),
});

export const inviteFromWaitlist = route('POST /waitlist/:id/invite', {
  summary: 'Send someone on the waitlist an invite',
  who: 'staff',
  body: decide.inviteEntryInput,
  reply: inviteShape,
  refusals: ['ALREADY_DECIDED', 'INVITES_DISABLED', 'CODE_TAKEN'],
  handle: ({ ctx, actor, params, body }) => decide.inviteEntry(ctx, actor, params.id, body),
});

export const declineFromWaitlist = route('POST /waitlist/:id/decline', {
  summary: 'Decline a request',
  who: 'staff',
  reply: decide.entryShape,
  refusals: ['ALREADY_DECIDED'],
  handle: ({ ctx, actor, params }) => decide.declineEntry(ctx, actor, params.id),
});
