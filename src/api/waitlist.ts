import { tokenInput } from '../core/accounts/confirm.ts';
import { inviteShape } from '../core/invites/shapes.ts';
import * as decide from '../core/waitlist/decide.ts';
import * as join from '../core/waitlist/join.ts';
import type { Settings } from '../settings/schema.ts';
import { listed, listShape, ok, okShape, route } from './route.ts';

const when = ({ WAITLIST }: Settings): boolean => WAITLIST;

export const joinWaitlist = route('POST /waitlist', {
  summary: 'Join the waitlist. The response is the same for any email',
  operation: join.joinWaitlist,
  when,
  body: join.joinInput,
  hidesOutcome: true,
  reply: okShape,
  handle: ({ run, body }) => run(body).then(ok),
});

export const confirmWaitlist = route('POST /waitlist/confirm', {
  summary: 'Confirm a request with the token from its link',
  operation: join.confirmWaitlistEntry,
  when,
  body: tokenInput,
  reply: okShape,
  handle: ({ run, body }) => run(body.token).then(ok),
});

export const listWaitlist = route('GET /waitlist', {
  summary: 'List confirmed requests, oldest first',
  operation: decide.listWaitlist,
  query: decide.listEntriesInput,
  reply: listShape('waitlist', decide.entryShape),
  handle: ({ run, query }) => run(query).then(listed('waitlist')),
});

export const inviteFromWaitlist = route('POST /waitlist/:id/invite', {
  summary: 'Send someone on the waitlist an invite',
  operation: decide.inviteFromWaitlist,
  body: decide.inviteEntryInput,
  reply: inviteShape,
  refusals: ['ALREADY_DECIDED', 'INVITES_DISABLED', 'CODE_TAKEN'],
  handle: ({ run, params, body }) => run(params.id, body),
});

export const declineFromWaitlist = route('POST /waitlist/:id/decline', {
  summary: 'Decline a request',
  operation: decide.declineFromWaitlist,
  reply: decide.entryShape,
  refusals: ['ALREADY_DECIDED'],
  handle: ({ run, params }) => run(params.id),
});
