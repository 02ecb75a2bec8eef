import * as z from 'zod';
import { requestConfirmation } from '../core/accounts/confirm.ts';
import { mendAddress, mendAddressInput } from '../core/accounts/profile.ts';
import { userShape } from '../core/accounts/user.ts';
import { approve, deny } from '../core/applications/decide.ts';
import * as list from '../core/applications/list.ts';
import { applicantWith, applicationStatus, statusShape } from '../core/applications/status.ts';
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
  refusals: ['ALREADY_DECIDED'],
  handle: ({ ctx, actor, params, body }) => approve(ctx, actor, params.user_id, body),
});

export const denyApplication = route('POST /applications/:user_id/deny', {
  summary: 'Deny an application, and delete its account',
  who: 'staff',
  body: withReason,
  reply: okShape,
  refusals: ['ALREADY_DECIDED'],
  handle: ({ ctx, actor, params, body }) => deny(ctx, actor, params.user_id, body).then(ok),
});

export const getStatus = route('GET /status/:token', {
  summary: 'See how an application stands. The token is the end of its status_url',
  who: 'anyone',
  reply: statusShape,
  handle: ({ ctx, params }) => applicationStatus(ctx, params.token),
});

export const mendApplicantAddress = route('PATCH /status/:token', {
  summary: "Mend an applicant's mistyped address, which replaces their status link",
  who: 'anyone',
  body: mendAddressInput,
  reply: z.object({ status_url: z.string() }),
  refusals: ['ALREADY_DECIDED', 'INVALID_CREDENTIALS', 'EMAIL_TAKEN', 'INVITE_EMAIL_MISMATCH'],
  handle: async ({ ctx, actor, params, body }) => ({
    status_url: await mendAddress(ctx, { ...applicantWith(ctx, params.token, 'api'), key: actor.key }, body),
  }),
});

export const resendApplicantConfirmation = route('POST /status/:token/confirmation', {
  summary: "Mail the link that confirms an applicant's address again",
  who: 'anyone',
  reply: okShape,
  refusals: ['ALREADY_DECIDED'],
  handle: ({ ctx, params }) => requestConfirmation(ctx, applicantWith(ctx, params.token, 'api')).then(ok),
});
