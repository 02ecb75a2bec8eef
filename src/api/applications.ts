import { userShape } from '../core/accounts/user.ts';
import { approve, deny } from '../core/applications/decide.ts';
import * as list from '../core/applications/list.ts';
import { withReason } from '../core/fields.ts';
import { pageInput } from '../db/paging.ts';
import { listed, listShape, ok, okShape, route } from './route.ts';

export const listApplications = route('GET /applications', {
  summary: 'List waiting applications, oldest first',
  who: 'staff',
  query: pageInput,
  reply: listShape('applications', list.applicationShape),
  handle: ({ ctx, actor, query }) => list.listApplications(ctx, actor, query).then(listed('applications')),
});

export const approveApplication = route('POST /applications/:user_id/approve', {
  summary: 'Approve an application',
  who: 'staff',
  body: withReason,
  reply: userShape,
  refusals: ['NOT_FOUND', 'ALREADY_DECIDED'],
  handle: ({ ctx, actor, params, body }) => approve(ctx, actor, params.user_id, body),
});

export const denyApplication = route('POST /applications/:user_id/deny', {
  summary: 'Deny an application, and delete its account',
  who: 'staff',
  body: withReason,
  reply: okShape,
  refusals: ['NOT_FOUND', 'ALREADY_DECIDED'],
  handle: ({ ctx, actor, params, body }) => deny(ctx, actor, params.user_id, body).then(ok),
});
