import * as z from 'zod';
import { cancelPendingEmail, profileInput, updateProfile } from '../core/features/accounts/profile.ts';
import { currentPasswordInput } from '../core/features/accounts/sensitive-change.ts';
import * as link from '../core/features/discord-accounts/link.ts';
import * as sessions from '../core/features/sessions/manage.ts';
import { deleteOwnAccount } from '../core/flows/members/delete.ts';
import { exportAccount, exportShape } from '../core/flows/members/export.ts';
import { userShape } from '../core/model/users/shapes.ts';
import { clearSessionCookies } from '../http/session-cookies.ts';
import { hasLinking, verifyCommand } from '../settings/discord.ts';
import { ok, okShape } from './responses.ts';
import { route } from './route.ts';

export const updateMe = route('PATCH /me', {
  summary: 'Change your username or email. On a site that sends email, a new email waits for confirmation',
  operation: updateProfile,
  body: profileInput,
  response: userShape,
  errors: ['INVALID_CREDENTIALS', 'NAME_TAKEN', 'EMAIL_TAKEN'],
  handle: ({ run, body }) => run(body),
});

export const cancelEmailChange = route('DELETE /me/pending-email', {
  summary: 'Cancel a change of email that is waiting for confirmation',
  operation: cancelPendingEmail,
  response: userShape,
  errors: ['ALREADY_DECIDED'],
  handle: ({ run }) => run(),
});

export const deleteMe = route('DELETE /me', {
  summary: 'Delete your account',
  operation: deleteOwnAccount,
  body: currentPasswordInput,
  response: okShape,
  errors: ['INVALID_CREDENTIALS', 'LAST_ADMIN'],
  async handle({ run, body, c }) {
    await run(body);
    clearSessionCookies(c);
    return ok();
  },
});

export const exportMe = route('GET /me/export', {
  summary: 'Download your data',
  operation: exportAccount,
  response: exportShape,
  handle: ({ run }) => run(),
});

export const listSessions = route('GET /me/sessions', {
  summary: 'List your 100 most recent sessions',
  operation: sessions.listSessions,
  response: z.object({ sessions: z.array(sessions.sessionShape) }),
  handle: async ({ run }) => ({ sessions: await run() }),
});

export const endSession = route('DELETE /me/sessions/:id', {
  summary: 'End one of your sessions',
  operation: sessions.endSession,
  response: okShape,
  handle: ({ run, params }) => run(params.id).then(ok),
});

export const linkDiscord = route('POST /me/discord', {
  summary: 'Get a new code to link a Discord account with the /verify command',
  operation: link.requestLinkCode,
  enabledIf: hasLinking,
  returnsSecret: true,
  response: z.object({ code: z.string(), command: z.string() }),
  handle: ({ run }) => run().then((code) => ({ code, command: verifyCommand(code) })),
});

export const unlinkDiscord = route('DELETE /me/discord', {
  summary: 'Unlink your Discord account',
  operation: link.unlinkDiscord,
  enabledIf: hasLinking,
  response: okShape,
  handle: ({ run }) => run().then(ok),
});
