import * as z from 'zod';
import { getMe } from '../core/accounts/get.ts';
import * as registration from '../core/accounts/register.ts';
import { registerInput } from '../core/accounts/register-input.ts';
import { setUp, setUpInput } from '../core/accounts/setup.ts';
import { userShape } from '../core/accounts/shapes.ts';
import { checkHealth } from '../core/health.ts';
import { logIn, loginInput, loginShape } from '../core/sessions/login.ts';
import { logOut, logOutEverywhere } from '../core/sessions/manage.ts';
import { clearSessionCookies, setSessionCookies } from '../http/session-cookies.ts';
import { ok, okShape, UNUSABLE_INVITE_ERRORS } from './responses.ts';
import { route } from './route.ts';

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
  async handle({ run, body, c }) {
    const session = await run(body);
    setSessionCookies(c, session.token);
    return session;
  },
});

export const register = route('POST /auth/register', {
  summary: 'Register with an invite',
  operation: registration.register,
  body: registerInput,
  response: registration.registrationShape,
  errors: [
    ...UNUSABLE_INVITE_ERRORS,
    'INVITES_DISABLED',
    'INVITE_EMAIL_MISMATCH',
    'NAME_TAKEN',
    'EMAIL_TAKEN',
    'EXTERNAL_ID_TAKEN',
  ],
  handle: ({ run, body }) => run(body),
});

export const login = route('POST /auth/login', {
  summary: 'Log in with a username or email',
  operation: logIn,
  returnsSecret: true,
  body: loginInput,
  response: loginShape,
  errors: ['INVALID_CREDENTIALS', 'ACCOUNT_PENDING', 'ACCOUNT_SUSPENDED'],
  async handle({ run, body, c }) {
    const session = await run(body);
    setSessionCookies(c, session.token);
    return session;
  },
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
