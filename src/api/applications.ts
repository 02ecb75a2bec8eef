import * as z from 'zod';
import { withReason } from '../core/engine/fields.ts';
import { correctApplicantEmail, correctEmailInput } from '../core/features/applications/correct-email.ts';
import * as decide from '../core/features/applications/decide.ts';
import * as list from '../core/features/applications/list.ts';
import { getApplicationStatus, statusShape } from '../core/features/applications/status.ts';
import * as confirm from '../core/flows/email-confirmation/confirm.ts';
import { userShape } from '../core/model/users/shapes.ts';
import { pageInput } from '../db/paging.ts';
import { listShape, ok, okShape, toListResponse } from './responses.ts';
import { route } from './route.ts';

export const listApplications = route('GET /applications', {
  summary: 'List pending applications, oldest first',
  operation: list.listApplications,
  query: pageInput,
  response: listShape('applications', list.applicationShape),
  handle: ({ run, query }) => run(query).then(toListResponse('applications')),
});

export const approveApplication = route('POST /applications/:user_id/approve', {
  summary: 'Approve an application',
  operation: decide.approveApplication,
  body: withReason,
  response: userShape,
  errors: ['ALREADY_DECIDED'],
  handle: ({ run, params, body }) => run(params.user_id, body),
});

export const denyApplication = route('POST /applications/:user_id/deny', {
  summary: "Deny an application and delete the applicant's account",
  operation: decide.denyApplication,
  body: withReason,
  response: okShape,
  errors: ['ALREADY_DECIDED'],
  handle: ({ run, params, body }) => run(params.user_id, body).then(ok),
});

export const getStatus = route('GET /status/:token', {
  summary: 'Get the status of an application. The token is the last path segment of its status_url',
  operation: getApplicationStatus,
  response: statusShape,
  handle: ({ run, params }) => run(params.token),
});

export const mendApplicantAddress = route('PATCH /status/:token', {
  summary: "Change an applicant's email. This replaces their status link",
  operation: correctApplicantEmail,
  body: correctEmailInput,
  response: z.object({ status_url: z.string() }),
  errors: ['ALREADY_DECIDED', 'INVALID_CREDENTIALS', 'EMAIL_TAKEN', 'INVITE_EMAIL_MISMATCH'],
  handle: async ({ run, body }) => ({ status_url: await run(body) }),
});

export const resendApplicantConfirmation = route('POST /status/:token/confirmation', {
  summary: "Resend an applicant's confirmation email",
  operation: confirm.resendApplicantConfirmation,
  response: okShape,
  errors: ['ALREADY_DECIDED'],
  handle: ({ run }) => run().then(ok),
});
