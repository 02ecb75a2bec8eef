import * as z from 'zod';
import { deleteOwnAccount } from '../core/accounts/delete.ts';
import { exportAccount, exportShape } from '../core/accounts/export.ts';
import { profileInput, updateProfile } from '../core/accounts/profile.ts';
import { proofInput } from '../core/accounts/reauthenticate.ts';
import { userShape } from '../core/accounts/user.ts';
import { requestLinkCode, unlink } from '../core/discord-accounts/link.ts';
import * as sessions from '../core/sessions/manage.ts';
import { forgetSession } from '../http/caller.ts';
import { hasLinking, verifyCommand } from '../settings/discord.ts';
import { ok, okShape, route } from './route.ts';

export const updateMe = route('PATCH /me', {
  summary: 'Change your name or address',
  who: 'member',
  body: profileInput,
  reply: userShape,
  refusals: ['INVALID_CREDENTIALS', 'NAME_TAKEN', 'EMAIL_TAKEN'],
  handle: ({ ctx, actor, body }) => updateProfile(ctx, actor, body),
});

export const deleteMe = route('DELETE /me', {
  summary: 'Delete your account',
  who: 'member',
  body: proofInput,
  reply: okShape,
  refusals: ['INVALID_CREDENTIALS', 'LAST_ADMIN'],
  async handle({ ctx, actor, body, c }) {
    await deleteOwnAccount(ctx, actor, body);
    forgetSession(c);
    return ok();
  },
});

export const exportMe = route('GET /me/export', {
  summary: 'Download your data',
  who: 'member',
  reply: exportShape,
  handle: ({ ctx, actor }) => exportAccount(ctx, actor),
});

export const listSessions = route('GET /me/sessions', {
  summary: 'List your newest hundred sessions',
  who: 'member',
  reply: z.object({ sessions: z.array(sessions.sessionShape) }),
  handle: async ({ ctx, actor }) => ({ sessions: await sessions.listSessions(ctx, actor) }),
});

export const endSession = route('DELETE /me/sessions/:id', {
  summary: 'End one of your sessions',
  who: 'member',
  reply: okShape,
  handle: ({ ctx, actor, params }) => sessions.endSession(ctx, actor, params.id).then(ok),
});

export const linkDiscord = route('POST /me/discord', {
  summary: 'Get a new code for /verify, which links a Discord account',
  who: 'member',
  when: hasLinking,
  givesSecret: true,
  reply: z.object({ code: z.string(), command: z.string() }),
  handle: ({ ctx, actor }) => requestLinkCode(ctx, actor).then((code) => ({ code, command: verifyCommand(code) })),
});

export const unlinkDiscord = route('DELETE /me/discord', {
  summary: 'Unlink your Discord account',
  who: 'member',
  when: hasLinking,
  reply: okShape,
  handle: ({ ctx, actor }) => unlink(ctx, actor).then(ok),
});
