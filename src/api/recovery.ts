import * as z from 'zod';
import * as password from '../core/features/accounts/password.ts';
import { tokenInput } from '../core/features/accounts/tokens.ts';
import * as confirm from '../core/flows/email-confirmation/confirm.ts';
import * as reset from '../core/flows/recovery/reset.ts';
import * as resetLinks from '../core/flows/recovery/reset-links.ts';
import { ok, okShape } from './responses.ts';
import { route } from './route.ts';

export const forgotPassword = route('POST /auth/forgot', {
  summary: 'Send a password reset link. The response is the same for any email',
  operation: resetLinks.forgotPassword,
  body: resetLinks.forgotInput,
  hidesOutcome: true,
  response: okShape,
  handle: ({ run, body }) => run(body).then(ok),
});

export const resetPassword = route('POST /auth/reset', {
  summary: 'Set a new password with the token from a reset link, and end all sessions',
  operation: reset.resetPassword,
  body: reset.resetInput,
  response: okShape,
  handle: ({ run, body }) => run(body).then(ok),
});

export const changePassword = route('POST /auth/password', {
  summary: 'Change your password, and end your other sessions',
  operation: password.changePassword,
  body: password.changePasswordInput,
  response: okShape,
  errors: ['INVALID_CREDENTIALS'],
  handle: ({ run, body }) => run(body).then(ok),
});

export const verifyEmail = route('POST /auth/verify-email', {
  summary: 'Confirm an email with the token from a confirmation link',
  operation: confirm.confirmEmail,
  body: tokenInput,
  response: okShape.extend({ already_confirmed: z.literal(true).optional() }),
  errors: ['EMAIL_TAKEN'],
  handle: async ({ run, body }) => ({
    ...ok(),
    ...((await run(body)) === 'already confirmed' && { already_confirmed: true as const }),
  }),
});

export const resendConfirmation = route('POST /me/confirmation', {
  summary: 'Resend your confirmation email',
  operation: confirm.resendConfirmation,
  response: okShape,
  errors: ['ALREADY_DECIDED'],
  handle: ({ run }) => run().then(ok),
});
