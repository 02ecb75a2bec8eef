import { joinMode } from './discord.ts';
import type { SettingName, Settings } from './schema.ts';

/** Error messages for settings that are valid on their own, but not in combination. */
export function conflicts(settings: Settings): string[] {
  const requiredIf = (condition: unknown, reason: string, ...names: SettingName[]) =>
    condition
      ? names.filter((name) => settings[name] === undefined).map((name) => `${name} is not set, and ${reason}`)
      : [];
  const { ROLES, MAIL_PROVIDER } = settings;
  const unknownRoles = (name: SettingName, roles: string[] = []) =>
    roles
      .filter((role) => !ROLES.includes(role))
      .map((role) => `${name} names the role ${role}, which is not in ROLES`);
  const rolesAreOrdered =
    new Set(ROLES).size === ROLES.length && ROLES.indexOf('moderator') > 0 && ROLES.at(-1) === 'admin';

  const usesDiscord =
    settings.DISCORD_TOKEN ??
    settings.DISCORD_PUBLIC_KEY ??
    settings.APPROVAL_CHANNEL_ID ??
    settings.LOG_CHANNEL_ID ??
    settings.REQUIRED_ROLE_ID;
  const mustDiffer = (name: SettingName, ...others: SettingName[]) =>
    others
      .filter((other) => settings[name] && settings[name] === settings[other])
      .map((other) => `${name} must be a different role from ${other}`);

  return [
    ...(rolesAreOrdered
      ? []
      : ['ROLES must list each role once, lowest first, with at least one role below moderator and admin last']),
    ...(['CAN_CREATE_INVITE', 'CAN_ACCEPT_INVITE', 'CAN_CANCEL_INVITE', 'CAN_REJECT_INVITE'] as const).flatMap((name) =>
      unknownRoles(name, settings[name]),
    ),
    ...(!settings.GATE_DOMAIN || `.${new URL(settings.PUBLIC_URL).hostname}`.endsWith(`.${settings.GATE_DOMAIN}`)
      ? []
      : ["GATE_DOMAIN must be PUBLIC_URL's domain or a parent of it, or browsers will reject its cookie"]),
    ...unknownRoles('ROLE_QUOTAS', Object.keys(settings.ROLE_QUOTAS)),
    ...requiredIf(
      settings.TURNSTILE_SITE_KEY ?? settings.TURNSTILE_SECRET_KEY,
      'Turnstile needs it',
      'TURNSTILE_SITE_KEY',
      'TURNSTILE_SECRET_KEY',
    ),
    ...requiredIf(MAIL_PROVIDER !== 'none', 'MAIL_PROVIDER needs it', 'MAIL_FROM'),
    ...requiredIf(MAIL_PROVIDER === 'resend', 'MAIL_PROVIDER=resend needs it', 'RESEND_API_KEY'),
    ...requiredIf(MAIL_PROVIDER === 'smtp', 'MAIL_PROVIDER=smtp needs it', 'SMTP_URL'),
    ...requiredIf(usesDiscord, 'Discord needs it', 'DISCORD_TOKEN', 'DISCORD_PUBLIC_KEY', 'APPLICATION_ID', 'GUILD_ID'),
    ...requiredIf(joinMode(settings) === 'invite', 'DISCORD_JOIN=invite needs it', 'INVITE_CHANNEL_ID'),
    ...requiredIf(settings.REQUIRED_ROLE_ID, 'referrals need it', 'DISCORD_CLIENT_SECRET'),
    ...requiredIf(settings.ENFORCE_BOT_INVITES, 'ENFORCE_BOT_INVITES needs it', 'REQUIRED_ROLE_ID'),
    // Anyone who follows a referral link gets these two roles, so they must not count as validated, member or staff.
    ...mustDiffer('ENTRY_ROLE_ID', 'REQUIRED_ROLE_ID', 'MEMBER_ROLE_ID', 'STAFF_ROLE_ID'),
    ...mustDiffer('INVITED_ROLE_ID', 'REQUIRED_ROLE_ID', 'MEMBER_ROLE_ID', 'STAFF_ROLE_ID'),
    ...mustDiffer('REMOVE_ON_VALIDATE_ROLE_ID', 'REQUIRED_ROLE_ID'),
    ...requiredIf(settings.DISCORD_LOGIN, 'DISCORD_LOGIN needs it', 'DISCORD_TOKEN', 'DISCORD_CLIENT_SECRET'),
    ...requiredIf(
      settings.DISCORD_LOGIN && settings.REQUIRED_ROLE_ID,
      'DISCORD_LOGIN needs linked accounts, which a site with only referrals lacks',
      'APPROVAL_CHANNEL_ID',
    ),
    ...requiredIf(joinMode(settings) === 'oauth', 'DISCORD_JOIN=oauth needs it', 'DISCORD_CLIENT_SECRET'),
  ];
}
