import * as z from 'zod';
import { parseDuration } from './duration.ts';
import * as is from './kinds.ts';
import { roleQuotas } from './quota.ts';

const ADDRESS = '[^\\s<>@]+@[^\\s<>@]+\\.[^\\s<>@]+';

export const settingsSchema = z.object({
  PUBLIC_URL: is.origin,
  SITE_NAME: is.matching(/^\P{Cc}{1,80}$/u, 'one line of at most 80 characters').prefault('Guestlist'),
  LOGO_URL: is
    .matching(/^(https?:\/\/[\w.:-]+\/|data:image\/)\S+$/, 'the http(s) or data: address of an image')
    .optional(),
  ACCENT_COLOR: is.matching(/^#[\da-f]{6}$/i, 'a colour such as #4f46e5').prefault('#4f46e5'),
  HOUSE_RULES: is.text.optional(),
  WORDING: is.json(z.record(z.string(), z.string()), 'JSON that maps phrases to their replacements').default({}),
  TURSO_DATABASE_URL: is.matching(/^(libsql|https?):\/\/[^\s/]+\S*$/, 'a libsql://, https:// or http:// address'),
  TURSO_AUTH_TOKEN: is.word.optional(),
  SECRET_KEY: is.secret(32),
  SETUP_TOKEN: is.secret(16).optional(),

  MAX_INVITES: is.whole(0, 1000).prefault('3'),
  INVITE_SCHEDULE: is.list(parseDuration, 'durations with commas between, such as 2w,1w').prefault('2w,1w'),
  REFUND_UNUSED_INVITES: is.onOff.prefault('false'),
  REQUIRE_APPROVALS: is.onOff.prefault('true'),
  REQUIRE_EMAIL_VERIFICATION: is.onOff.prefault('false'),
  INVITES_ENABLED: is.onOff.prefault('true'),
  OPEN_REGISTRATION: is.onOff.prefault('false'),
  INVITE_CODE_LENGTH: is.whole(6, 32).prefault('10'),
  INVITE_TTL: is.durationOrNever.prefault('never'),
  EMAIL_INVITE_TTL: is.durationOrNever.prefault('7d'),
  INVITE_TOKEN_TYPE: is.oneOf('code', 'token').prefault('code'),
  SHARE_INVITER_NAME: is.onOff.prefault('true'),
  WELCOME_URL: is.matching(/^(\/(?![/\\])|https?:\/\/)[!-~]*$/, 'a path or an http(s) address').prefault('/invites'),
  INVITE_URL: is
    .matching(/^(\{PUBLIC_URL\}|https?:\/\/)\S*\{code\}\S*$/, 'an address that holds {code}')
    .prefault('{PUBLIC_URL}/invite/{code}'),
  INVITE_RETENTION: is.durationOrNever.prefault('forever'),
  APPLICATION_TTL: is.durationOrNever.prefault('never'),
  WAITLIST: is.onOff.prefault('false'),

  ROLES: is.roleNames.prefault('member,moderator,admin'),
  CAN_CREATE_INVITE: is.roleNames.optional(),
  CAN_ACCEPT_INVITE: is.roleNames.optional(),
  CAN_CANCEL_INVITE: is.roleNames.optional(),
  CAN_REJECT_INVITE: is.roleNames.optional(),
  ROLE_QUOTAS: roleQuotas.default({}),

  TURNSTILE_SITE_KEY: is.word.optional(),
  TURNSTILE_SECRET_KEY: is.word.optional(),
  TURNSTILE_API_URL: is.baseUrl.prefault('https://challenges.cloudflare.com/turnstile/v0'),
  ALLOWED_ORIGINS: is.origins.default([]),
  REDIRECT_ORIGINS: is.origins.default([]),
  GATE_DOMAIN: is
    .parsed((text) => /^\.?([\w-]+(\.[\w-]+)*)$/.exec(text.toLowerCase())?.[1], 'a domain such as example.com')
    .optional(),

  MAIL_PROVIDER: is.oneOf('resend', 'cloudflare', 'none').prefault('none'),
  MAIL_FROM: is.matching(RegExp(`^(${ADDRESS}|[^<>\\r\\n]*<${ADDRESS}>)$`), 'an address, or Name <address>').optional(),
  RESEND_API_KEY: is.word.optional(),
  RESEND_API_URL: is.baseUrl.prefault('https://api.resend.com'),
  PRINT_MAIL: is.onOff.prefault('false'),

  DISCORD_TOKEN: is.word.optional(),
  DISCORD_PUBLIC_KEY: is.matching(/^[\da-f]{64}$/i, '64 hexadecimal digits').optional(),
  APPLICATION_ID: is.discordId,
  GUILD_ID: is.discordId,
  DISCORD_CLIENT_SECRET: is.word.optional(),
  DISCORD_API_URL: is.baseUrl.prefault('https://discord.com/api/v10'),
  DISCORD_JOIN: is.oneOf('invite', 'oauth', 'off').prefault('invite'),
  INVITE_CHANNEL_ID: is.discordId,
  APPROVAL_CHANNEL_ID: is.discordId,
  LOG_CHANNEL_ID: is.discordId,
  STAFF_ROLE_ID: is.discordId,
  MEMBER_ROLE_ID: is.discordId,
  MIN_ACCOUNT_AGE: is.parsed(parseDuration, 'a duration such as 30d, or 0s').prefault('30d'),

  REQUIRED_ROLE_ID: is.discordId,
  ENTRY_ROLE_ID: is.discordId,
  INVITED_ROLE_ID: is.discordId,
  LINK_CREATOR_ROLE_ID: is.discordId,
  REMOVE_ON_VALIDATE_ROLE_ID: is.discordId,
  REWARD_CHANNEL_ID: is.discordId,
  LEADERBOARD_CHANNEL_ID: is.discordId,
  REWARD_TIER1: is.whole(1, 1_000_000).prefault('5'),
  REWARD_TIER2: is.whole(1, 1_000_000).prefault('15'),
  REFERRAL_TOKENS: is.whole(0, 100_000).prefault('5'),
  REFERRAL_TTL: is.duration.prefault('7d'),
  REFERRAL_CHECK_EVERY: is.duration.prefault('1h'),
  TIMEZONE: is.timeZone.prefault('UTC'),
  ENFORCE_BOT_INVITES: is.onOff.prefault('0'),
  REFERRAL_HOLD: is.parsed(parseDuration, 'a duration such as 7d, or 0s').prefault('7d'),
});

export type Settings = z.output<typeof settingsSchema>;
export type SettingName = keyof Settings;
export const SETTING_NAMES = Object.keys(settingsSchema.shape) as SettingName[];
