import * as z from 'zod';
import { deleteOwnAccount } from '../core/accounts/delete.ts';
import { exportAccount, exportShape } from '../core/accounts/export.ts';
import { profileInput, updateProfile } from '../core/accounts/profile.ts';
import { currentPasswordInput } from '../core/accounts/reauthenticate.ts';
import { userShape } from '../core/accounts/shapes.ts';
import * as link from '../core/discord-accounts/link.ts';
import * as sessions from '../core/sessions/manage.ts';
import { forgetSession } from '../http/caller.ts';
import { hasLinking, verifyCommand } from '../settings/discord.ts';
import { ok, okShape, route } from './route.ts';

export const updateMe = route('PATCH /me', {
  summary: 'Change your username or email',
  operation: updateProfile,
  body: profileInput,
  reply: userShape,
  refusals: ['INVALID_CREDENTIALS', 'NAME_TAKEN', 'EMAIL_TAKEN'],
  handle: ({ run, body }) => run(body),
});

export const deleteMe = route('DELETE /me', {
  summary: 'Delete your account',
  operation: deleteOwnAccount,
  body: currentPasswordInput,
  reply: okShape,
  refusals: ['INVALID_CREDENTIALS', 'LAST_ADMIN'],
  async handle({ run, body, c }) {
    await run(body);
    forgetSession(c);
    return ok();
  },
});

export const exportMe = route('GET /me/export', {
  summary: 'Download your data',
  operation: exportAccount,
  reply: exportShape,
  handle: ({ run }) => run(),
});

export const listSessions = route('GET /me/sessions', {
  summary: 'List your newest hundred sessions',
  operation: sessions.listSessions,
  reply: z.object({ sessions: z.array(sessions.sessionShape) }),
  handle: async ({ run }) => ({ sessions: await run() }),
});

export const endSession = route('DELETE /me/sessions/:id', {
  summary: 'End one of your sessions',
  operation: sessions.endSession,
  reply: okShape,
  handle: ({ run, params }) => run(params.id).then(ok),
});

export const linkDiscord = route('POST /me/discord', {
  summary: 'Get a new code for /verify, which links a Discord account',
  operation: link.requestLinkCode,
  when: hasLinking,
  givesSecret: true,
  reply: z.object({ code: z.string(), command: z.string() }),
  handle: ({ run }) => run().then((code) => ({ code, command: verifyCommand(code) })),
});

export const unlinkDiscord = route('DELETE /me/discord', {
  summary: 'Unlink your Discord account',
  operation: link.unlinkDiscord,
  when: hasLinking,
  reply: okShape,
  handle: ({ run }) => run().then(ok),
});
