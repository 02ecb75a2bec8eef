import { joinMode } from '../settings/discord.ts';
import type { Settings } from '../settings/schema.ts';

export const PERMISSIONS = {
  'Create Invite': 1n << 0n,
  'Kick Members': 1n << 1n,
  'Manage Server': 1n << 5n,
  'View Channel': 1n << 10n,
  'Send Messages': 1n << 11n,
  'Embed Links': 1n << 14n,
  'Manage Roles': 1n << 28n,
};
export type Permission = keyof typeof PERMISSIONS;

/** Manage Server is requested only if the settings make the bot revoke server invites. */
export const neededPermissions = (settings: Settings): Permission[] =>
  (Object.keys(PERMISSIONS) as Permission[]).filter(
    (name) => name !== 'Manage Server' || joinMode(settings) === 'invite' || settings.ENFORCE_BOT_INVITES,
  );

export function installUrl(settings: Settings): string {
  const permissions = String(neededPermissions(settings).reduce((sum, name) => sum | PERMISSIONS[name], 0n));
  const query = {
    client_id: settings.APPLICATION_ID ?? '',
    scope: 'bot applications.commands',
    permissions,
    guild_id: settings.GUILD_ID ?? '',
  };
  return `https://discord.com/oauth2/authorize?${new URLSearchParams(query)}`;
}
