import * as confirm from '../core/accounts/confirm.ts';
import * as password from '../core/accounts/password.ts';
import * as reset from '../core/accounts/reset.ts';
import * as links from '../core/accounts/reset-links.ts';
import { ok, okShape, route } from './route.ts';

export const forgotPassword = route('POST /auth/forgot', {
  summary: 'Send a password reset link. The response is the same for any email',
  operation: links.forgotPassword,
  body: links.forgotInput,
  hidesOutcome: true,
  reply: okShape,
  handle: ({ run, body }) => run(body).then(ok),
});

export const resetPassword = route('POST /auth/reset', {
  summary: "Set a password with a link's token, and end every session",
  operation: reset.resetPassword,
  body: reset.resetInput,
  reply: okShape,
  handle: ({ run, body }) => run(body).then(ok),
});

export const changePassword = route('POST /auth/password', {
  summary: 'Change your password, and end your other sessions',
  operation: password.changePassword,
  body: password.changePasswordInput,
  reply: okShape,
  refusals: ['INVALID_CREDENTIALS'],
  handle: ({ run, body }) => run(body).then(ok),
});

export const verifyEmail = route('POST /auth/verify-email', {
  summary: 'Confirm an email with the token from its link',
  operation: confirm.confirmEmail,
  body: confirm.tokenInput,
  reply: okShape,
  handle: ({ run, body }) => run(body).then(ok),
});

export const resendConfirmation = route('POST /me/confirmation', {
  summary: 'Resend your confirmation email',
  operation: confirm.resendConfirmation,
  reply: okShape,
  refusals: ['ALREADY_DECIDED'],
  handle: ({ run }) => run().then(ok),
});
