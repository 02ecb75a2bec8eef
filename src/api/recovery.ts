import * as confirm from '../core/accounts/confirm.ts';
import * as password from '../core/accounts/password.ts';
import * as reset from '../core/accounts/reset.ts';
import { ok, okShape, route } from './route.ts';

export const forgotPassword = route('POST /auth/forgot', {
  summary: 'Mail a link that resets a password. The answer is the same for any address',
  who: 'anyone',
  body: reset.forgotInput,
  reply: okShape,
  handle: ({ ctx, actor, body }) => reset.forgotPassword(ctx, actor, body).then(ok),
});

export const resetPassword = route('POST /auth/reset', {
  summary: "Set a password with a link's token, and end every session",
  who: 'anyone',
  body: reset.resetInput,
  reply: okShape,
  handle: ({ ctx, body }) => reset.resetPassword(ctx, 'api', body).then(ok),
});

export const changePassword = route('POST /auth/password', {
  summary: 'Change your password, and end your other sessions',
  who: 'member',
  body: password.changePasswordInput,
  reply: okShape,
  refusals: ['INVALID_CREDENTIALS'],
  handle: ({ ctx, actor, body }) => password.changePassword(ctx, actor, body).then(ok),
});

export const verifyEmail = route('POST /auth/verify-email', {
  summary: 'Confirm an address with a mailed token',
  who: 'anyone',
  body: confirm.tokenInput,
  reply: okShape,
  handle: ({ ctx, body }) => confirm.confirmAddress(ctx, 'api', body).then(ok),
});

export const resendConfirmation = route('POST /me/confirmation', {
  summary: 'Mail the link that confirms your address again',
  who: 'member',
  reply: okShape,
  refusals: ['ALREADY_DECIDED'],
  handle: ({ ctx, actor }) => confirm.requestConfirmation(ctx, actor).then(ok),
});
