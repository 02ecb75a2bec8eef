import * as z from 'zod';
import { withReason } from '../core/engine/fields.ts';
import { currentPasswordInput } from '../core/features/accounts/sensitive-change.ts';
import * as manage from '../core/features/credentials/manage.ts';
import * as passkeys from '../core/features/credentials/passkeys.ts';
import { recoveryCodesShape } from '../core/features/credentials/recovery-codes.ts';
import { creationOptionsShape } from '../core/features/credentials/relying-party.ts';
import * as totp from '../core/features/credentials/totp.ts';
import * as discord from '../core/features/sessions/discord-login.ts';
import { ok, okShape } from './responses.ts';
import { route } from './route.ts';

const withRecoveryCodes = z.object({ recovery_codes: recoveryCodesShape });

export const getSecurity = route('GET /me/security', {
  summary: 'See which ways of logging in you have, and whether you must add a second factor',
  operation: manage.getSecurity,
  response: manage.securityShape,
  handle: ({ run }) => run(),
});

export const startTotp = route('POST /me/totp', {
  summary: 'Get a secret for an authenticator app. Nothing changes until you confirm it',
  operation: totp.startTotp,
  returnsSecret: true,
  body: currentPasswordInput,
  response: totp.totpSetupShape,
  errors: ['INVALID_CREDENTIALS'],
  handle: ({ run, body }) => run(body),
});

export const confirmTotp = route('POST /me/totp/confirm', {
  summary: 'Turn TOTP on with one right code',
  operation: totp.confirmTotp,
  returnsSecret: true,
  body: totp.confirmTotpInput,
  response: withRecoveryCodes,
  errors: ['INVALID_CREDENTIALS'],
  handle: async ({ run, body }) => ({ recovery_codes: await run(body) }),
});

export const removeTotp = route('DELETE /me/totp', {
  summary: 'Turn TOTP off',
  operation: totp.removeTotp,
  response: okShape,
  handle: ({ run }) => run().then(ok),
});

export const addPasskeyOptions = route('POST /me/passkeys/options', {
  summary: 'Get WebAuthn creation options, to add a passkey',
  operation: passkeys.startPasskey,
  returnsSecret: true,
  body: currentPasswordInput,
  response: creationOptionsShape,
  errors: ['INVALID_CREDENTIALS'],
  handle: ({ run, body }) => run(body),
});

export const addPasskey = route('POST /me/passkeys', {
  summary: 'Add a passkey. If it is your first factor, you also get recovery codes',
  operation: passkeys.addPasskey,
  returnsSecret: true,
  body: passkeys.addPasskeyInput,
  response: z.object({ id: z.string(), name: z.string(), recovery_codes: recoveryCodesShape.optional() }),
  errors: ['INVALID_CREDENTIALS', 'ALREADY_DECIDED'],
  handle: ({ run, body }) => run(body),
});

export const listPasskeys = route('GET /me/passkeys', {
  summary: 'List your passkeys',
  operation: passkeys.listPasskeys,
  response: z.object({ passkeys: z.array(passkeys.passkeyShape) }),
  handle: async ({ run }) => ({ passkeys: await run() }),
});

export const renamePasskey = route('PATCH /me/passkeys/:id', {
  summary: 'Rename one of your passkeys',
  operation: passkeys.renamePasskey,
  body: passkeys.renamePasskeyInput,
  response: passkeys.passkeyShape,
  handle: ({ run, params, body }) => run(params.id, body),
});

export const removePasskey = route('DELETE /me/passkeys/:id', {
  summary: 'Remove one of your passkeys',
  operation: passkeys.removePasskey,
  response: okShape,
  errors: ['LAST_CREDENTIAL'],
  handle: ({ run, params }) => run(params.id).then(ok),
});

export const replaceRecoveryCodes = route('POST /me/recovery-codes', {
  summary: 'Replace your recovery codes with ten new ones',
  operation: manage.replaceRecoveryCodes,
  returnsSecret: true,
  body: currentPasswordInput,
  response: withRecoveryCodes,
  errors: ['INVALID_CREDENTIALS'],
  handle: async ({ run, body }) => ({ recovery_codes: await run(body) }),
});

export const enableDiscordLogin = route('POST /me/discord/login', {
  summary: 'Let your linked Discord account log in to this one',
  operation: discord.enableDiscordLogin,
  enabledIf: (settings) => settings.DISCORD_LOGIN,
  body: currentPasswordInput,
  response: okShape,
  errors: ['INVALID_CREDENTIALS'],
  handle: ({ run, body }) => run(body).then(ok),
});

export const disableDiscordLogin = route('DELETE /me/discord/login', {
  summary: 'Stop your linked Discord account from logging in',
  operation: discord.disableDiscordLogin,
  enabledIf: (settings) => settings.DISCORD_LOGIN,
  response: okShape,
  errors: ['ALREADY_DECIDED'],
  handle: ({ run }) => run().then(ok),
});

export const resetTwoFactor = route('DELETE /users/:id/two-factor', {
  summary: "Remove another member's passkeys, TOTP and recovery codes, and log them out",
  operation: manage.resetTwoFactor,
  body: withReason,
  response: okShape,
  errors: ['ALREADY_DECIDED'],
  handle: ({ run, params, body }) => run(params.id, body).then(ok),
});
