import * as z from 'zod';
import * as registration from '../core/accounts/register.ts';
import { setUp, setUpInput } from '../core/accounts/setup.ts';
import { userShape, whoAmI } from '../core/accounts/user.ts';
import { checkHealth } from '../core/health.ts';
import { logIn, loginInput, loginShape } from '../core/sessions/login.ts';
import { logOut, logOutEverywhere } from '../core/sessions/manage.ts';
import { forgetSession, keepSession } from '../http/caller.ts';
import { DEAD_INVITE, ok, okShape, route } from './route.ts';

export const health = route('GET /health', {
  summary: 'Check the settings, the database and its migrations',
  who: 'anyone',
  reply: okShape,
  handle: ({ ctx }) => checkHealth(ctx).then(ok),
});

export const setup = route('POST /setup', {
  summary: 'Create the first admin, once',
  who: 'anyone',
  givesSecret: true,
  body: setUpInput,
  reply: z.object({ token: z.string(), user: userShape }),
  refusals: ['ALREADY_SET_UP', 'NAME_TAKEN', 'EMAIL_TAKEN'],
  async handle({ ctx, body, c }) {
    const session = await setUp(ctx, 'api', body);
    keepSession(c, session.token);
    return session;
  },
});

export const register = route('POST /auth/register', {
  summary: 'Register with an invite',
  who: 'anyone',
  body: registration.registerInput,
  reply: registration.registrationShape,
  refusals: [
    ...DEAD_INVITE,
    'INVITES_DISABLED',
    'INVITE_EMAIL_MISMATCH',
    'NAME_TAKEN',
    'EMAIL_TAKEN',
    'EXTERNAL_ID_TAKEN',
  ],
  handle: ({ ctx, actor, body }) => registration.register(ctx, actor, body),
});

export const login = route('POST /auth/login', {
  summary: 'Log in by name or address',
  who: 'anyone',
  givesSecret: true,
  body: loginInput,
  reply: loginShape,
  refusals: ['INVALID_CREDENTIALS', 'ACCOUNT_PENDING', 'ACCOUNT_SUSPENDED'],
  async handle({ ctx, body, c }) {
    const session = await logIn(ctx, 'api', body);
    keepSession(c, session.token);
    return session;
  },
});

export const logout = route('POST /auth/logout', {
  summary: 'End this session',
  who: 'member',
  reply: okShape,
  async handle({ ctx, actor, c }) {
    await logOut(ctx, actor);
    forgetSession(c);
    return ok();
  },
});

export const logoutEverywhere = route('POST /auth/logout-all', {
  summary: 'End all your sessions',
  who: 'member',
  reply: okShape,
  async handle({ ctx, actor, c }) {
    await logOutEverywhere(ctx, actor);
    forgetSession(c);
    return ok();
  },
});

export const me = route('GET /me', {
  summary: 'Get the signed-in member',
  who: 'member',
  reply: userShape,
  handle: ({ ctx, actor }) => whoAmI(ctx, actor),
});
