import * as z from 'zod';
import { getMe } from '../core/accounts/get.ts';
import * as registration from '../core/accounts/register.ts';
import { registerInput } from '../core/accounts/register-input.ts';
import { setUp, setUpInput } from '../core/accounts/setup.ts';
import { userShape } from '../core/accounts/shapes.ts';
import { checkHealth } from '../core/health.ts';
import { logIn, loginInput, loginShape } from '../core/sessions/login.ts';
import { logOut, logOutEverywhere } from '../core/sessions/manage.ts';
import { forgetSession, keepSession } from '../http/caller.ts';
import { DEAD_INVITE, ok, okShape, route } from './route.ts';

export const health = route('GET /health', {
  summary: 'Check the settings, the database and its migrations',
  operation: checkHealth,
  reply: okShape,
  handle: ({ run }) => run().then(ok),
});

export const setup = route('POST /setup', {
  summary: 'Create the first admin, once',
  operation: setUp,
  givesSecret: true,
  body: setUpInput,
  reply: z.object({ token: z.string(), user: userShape }),
  refusals: ['ALREADY_SET_UP', 'NAME_TAKEN', 'EMAIL_TAKEN'],
  async handle({ run, body, c }) {
    const session = await run(body);
    keepSession(c, session.token);
    return session;
  },
});

export const register = route('POST /auth/register', {
  summary: 'Register with an invite',
  operation: registration.register,
  body: registerInput,
  reply: registration.registrationShape,
  refusals: [
    ...DEAD_INVITE,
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
  givesSecret: true,
  body: loginInput,
  reply: loginShape,
  refusals: ['INVALID_CREDENTIALS', 'ACCOUNT_PENDING', 'ACCOUNT_SUSPENDED'],
  async handle({ run, body, c }) {
    const session = await run(body);
    keepSession(c, session.token);
    return session;
  },
});

export const logout = route('POST /auth/logout', {
  summary: 'End this session',
  operation: logOut,
  reply: okShape,
  async handle({ run, c }) {
    await run();
    forgetSession(c);
    return ok();
  },
});

export const logoutEverywhere = route('POST /auth/logout-all', {
  summary: 'End all your sessions',
  operation: logOutEverywhere,
  reply: okShape,
  async handle({ run, c }) {
    await run();
    forgetSession(c);
    return ok();
  },
});

export const me = route('GET /me', {
  summary: 'Get the logged-in member',
  operation: getMe,
  reply: userShape,
  handle: ({ run }) => run(),
});
