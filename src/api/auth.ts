import * as z from 'zod';
import { getOpenApplicationForm, openFormShape } from '../core/features/applications/form.ts';
import { factorInput } from '../core/features/credentials/check-factor.ts';
import { creationOptionsShape, requestOptionsShape } from '../core/features/credentials/relying-party.ts';
import { loginShape } from '../core/features/sessions/finish-login.ts';
import { logIn, loginInput } from '../core/features/sessions/login.ts';
import { logOut, logOutEverywhere } from '../core/features/sessions/manage.ts';
import {
  logInWithPasskey,
  passkeyLoginInput,
  passkeyRequestInput,
  requestPasskey,
} from '../core/features/sessions/passkey-login.ts';
import {
  finishSecondFactor,
  reauthenticateSession,
  secondFactorInput,
} from '../core/features/sessions/second-factor.ts';
import { checkHealth } from '../core/flows/health.ts';
import { getMe } from '../core/flows/members/get.ts';
import { REGISTER_KILOBYTES, registerInput } from '../core/flows/registration/input.ts';
import { joinOptionsInput, startJoiningWithPasskey } from '../core/flows/registration/join-with-passkey.ts';
import * as registration from '../core/flows/registration/register.ts';
import { setUp, setUpInput } from '../core/flows/registration/setup.ts';
import { userShape } from '../core/model/users/shapes.ts';
import type { HttpContext } from '../http/context.ts';
import { clearSessionCookies, setSessionCookies } from '../http/session-cookies.ts';
import { ok, okShape, UNUSABLE_INVITE_ERRORS } from './responses.ts';
import { route } from './route.ts';

function withSessionCookies<Login extends { token: string }>(c: HttpContext, login: Login): Login {
  setSessionCookies(c, login.token);
  return login;
}

export const health = route('GET /health', {
  summary: 'Check that the settings are valid and the database is reachable and migrated',
  operation: checkHealth,
  response: okShape,
  handle: ({ run }) => run().then(ok),
});

export const setup = route('POST /setup', {
  summary: 'Create the first admin. This works only once',
  operation: setUp,
  returnsSecret: true,
  body: setUpInput,
  response: z.object({ token: z.string(), user: userShape }),
  errors: ['ALREADY_SET_UP', 'NAME_TAKEN', 'EMAIL_TAKEN'],
  handle: async ({ run, body, c }) => withSessionCookies(c, await run(body)),
});

export const register = route('POST /auth/register', {
  summary: 'Register with an invite',
  operation: registration.register,
  body: registerInput,
  maxKilobytes: REGISTER_KILOBYTES,
  response: registration.registrationShape,
  errors: [
    ...UNUSABLE_INVITE_ERRORS,
    'INVITES_DISABLED',
    'INVITE_EMAIL_MISMATCH',
    'NAME_TAKEN',
    'EMAIL_TAKEN',
    'EXTERNAL_ID_TAKEN',
    'INVALID_CREDENTIALS',
    'ALREADY_DECIDED',
  ],
  handle: ({ run, body }) => run(body),
});

export const getRegistrationForm = route('GET /auth/register/form', {
  summary: 'Get the questions and rules for registering without an invite, while registration is open',
  operation: getOpenApplicationForm,
  response: openFormShape,
  handle: ({ run }) => run(),
});

export const registerOptions = route('POST /auth/register/options', {
  summary: 'Check a registration form, and get WebAuthn creation options to register with a passkey and no password',
  operation: startJoiningWithPasskey,
  returnsSecret: true,
  body: joinOptionsInput,
  maxKilobytes: REGISTER_KILOBYTES,
  response: creationOptionsShape,
  errors: [...UNUSABLE_INVITE_ERRORS, 'INVITES_DISABLED', 'INVITE_EMAIL_MISMATCH', 'NAME_TAKEN', 'EMAIL_TAKEN'],
  handle: ({ run, body }) => run(body),
});

export const login = route('POST /auth/login', {
  summary: 'Log in with a username or email',
  operation: logIn,
  returnsSecret: true,
  body: loginInput,
  response: loginShape,
  errors: ['INVALID_CREDENTIALS', 'SECOND_FACTOR_REQUIRED', 'ACCOUNT_PENDING', 'ACCOUNT_SUSPENDED', 'ACCOUNT_EXPIRED'],
  handle: async ({ run, body, c }) => withSessionCookies(c, await run(body)),
});

export const secondFactor = route('POST /auth/second-factor', {
  summary: 'Finish logging in with a TOTP code, a recovery code or a passkey',
  operation: finishSecondFactor,
  returnsSecret: true,
  body: secondFactorInput,
  response: loginShape,
  errors: ['INVALID_CREDENTIALS'],
  handle: async ({ run, body, c }) => withSessionCookies(c, await run(body)),
});

export const passkeyOptions = route('POST /auth/passkey/options', {
  summary: 'Get WebAuthn request options, to log in or reauthenticate with a passkey',
  operation: requestPasskey,
  returnsSecret: true,
  body: passkeyRequestInput,
  response: requestOptionsShape,
  errors: ['INVALID_CREDENTIALS'],
  handle: ({ run, body }) => run(body),
});

export const loginWithPasskey = route('POST /auth/passkey', {
  summary: 'Log in with a passkey',
  operation: logInWithPasskey,
  returnsSecret: true,
  body: passkeyLoginInput,
  response: loginShape,
  errors: ['INVALID_CREDENTIALS'],
  handle: async ({ run, body, c }) => withSessionCookies(c, await run(body)),
});

export const reauthenticate = route('POST /auth/reauthenticate', {
  summary: 'Give a code or a passkey, so that the session may take sensitive actions for ten minutes',
  operation: reauthenticateSession,
  returnsSecret: true,
  body: factorInput,
  response: okShape,
  errors: ['INVALID_CREDENTIALS'],
  handle: ({ run, body }) => run(body).then(ok),
});

export const logout = route('POST /auth/logout', {
  summary: 'Log out of the current session',
  operation: logOut,
  response: okShape,
  async handle({ run, c }) {
    await run();
    clearSessionCookies(c);
    return ok();
  },
});

export const logoutEverywhere = route('POST /auth/logout-all', {
  summary: 'Log out of all your sessions',
  operation: logOutEverywhere,
  response: okShape,
  async handle({ run, c }) {
    await run();
    clearSessionCookies(c);
    return ok();
  },
});

export const me = route('GET /me', {
  summary: 'Get the logged-in member',
  operation: getMe,
  response: userShape,
  handle: ({ run }) => run(),
});
