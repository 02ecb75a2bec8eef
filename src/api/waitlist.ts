import * as confirm from '../core/features/waitlist/confirm.ts';
import * as decide from '../core/features/waitlist/decide.ts';
import { hasWaitlist } from '../core/features/waitlist/enabled.ts';
import * as join from '../core/features/waitlist/join.ts';
import { inviteShape } from '../core/model/invites/shapes.ts';
import { listShape, ok, okShape, toListResponse } from './responses.ts';
import { route } from './route.ts';

export const joinWaitlist = route('POST /waitlist', {
  summary: 'Join the waitlist. The response is the same for any email',
  operation: join.joinWaitlist,
  enabledIf: hasWaitlist,
  body: join.joinInput,
  hidesOutcome: true,
  response: okShape,
  handle: ({ run, body }) => run(body).then(ok),
});

export const confirmWaitlist = route('POST /waitlist/confirm', {
  summary: 'Confirm a waitlist request with the token from a confirmation link',
  operation: confirm.confirmWaitlistEntry,
  enabledIf: hasWaitlist,
  body: confirm.confirmInput,
  response: okShape,
  handle: ({ run, body }) => run(body).then(ok),
});

export const listWaitlist = route('GET /waitlist', {
  summary: 'List confirmed waitlist requests, oldest first',
  operation: decide.listWaitlist,
  query: decide.listEntriesInput,
  response: listShape('waitlist', decide.entryShape),
  handle: ({ run, query }) => run(query).then(toListResponse('waitlist')),
});

export const inviteFromWaitlist = route('POST /waitlist/:id/invite', {
  summary: 'Invite someone from the waitlist',
  operation: decide.inviteFromWaitlist,
  body: decide.inviteEntryInput,
  response: inviteShape,
  errors: ['ALREADY_DECIDED', 'INVITES_DISABLED', 'CODE_TAKEN'],
  handle: ({ run, params, body }) => run(params.id, body),
});

export const declineFromWaitlist = route('POST /waitlist/:id/decline', {
  summary: 'Decline a waitlist request',
  operation: decide.declineFromWaitlist,
  response: decide.entryShape,
  errors: ['ALREADY_DECIDED'],
  handle: ({ run, params }) => run(params.id),
});
