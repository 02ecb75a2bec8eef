import { joinMode } from './discord.ts';
import type { SettingName, Settings } from './schema.ts';

/** Faults that show only when settings are read together. */
export function conflicts(settings: Settings): string[] {
  const needs = (when: unknown, reason: string, ...names: SettingName[]) =>
    when ? names.filter((name) => settings[name] === undefined).map((name) => `${name} is not set, and ${reason}`) : [];
  const { ROLES, MAIL_PROVIDER } = settings;
  const rolesAreOrdered =
    new Set(ROLES).size === ROLES.length && ROLES.indexOf('moderator') > 0 && ROLES.at(-1) === 'admin';

  const usesDiscord =
    settings.DISCORD_TOKEN ?? settings.DISCORD_PUBLIC_KEY ?? settings.APPROVAL_CHANNEL_ID ?? settings.LOG_CHANNEL_ID;

  return [
    ...(rolesAreOrdered
      ? []
      : ['ROLES must name each role once, lowest first, with moderator after the first and admin last']),
    ...needs(MAIL_PROVIDER !== 'none', 'MAIL_PROVIDER needs it', 'MAIL_FROM'),
    ...needs(MAIL_PROVIDER === 'resend', 'MAIL_PROVIDER=resend needs it', 'RESEND_API_KEY'),
    ...needs(usesDiscord, 'Discord needs it', 'DISCORD_TOKEN', 'DISCORD_PUBLIC_KEY', 'APPLICATION_ID', 'GUILD_ID'),
    ...needs(joinMode(settings) === 'invite', 'DISCORD_JOIN=invite needs it', 'INVITE_CHANNEL_ID'),
    ...needs(joinMode(settings) === 'oauth', 'DISCORD_JOIN=oauth needs it', 'DISCORD_CLIENT_SECRET'),
  ];
}
