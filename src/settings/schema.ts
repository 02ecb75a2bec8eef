import * as z from 'zod';
import { MINUTE, parseDuration } from './duration.ts';
import * as is from './kinds.ts';
import { questionsInput } from './questions.ts';
import { roleQuotas } from './quota.ts';
import { smtpUrl } from './smtp-url.ts';

const EMAIL_PATTERN = '[^\\s<>@]+@[^\\s<>@]+\\.[^\\s<>@]+';

export const settingsSchema = z.object({
  PUBLIC_URL: is.origin,
  SITE_NAME: is.matching(/^\P{Cc}{1,80}$/u, 'one line of at most 80 characters').prefault('Guestlist'),
  LOGO_URL: is.matching(/^(https?:\/\/[\w.:-]+\/|data:image\/)\S+$/, 'the http(s) or data: URL of an image').optional(),
  ACCENT_COLOR: is.matching(/^#[\da-f]{6}$/i, 'a colour such as #4f46e5').prefault('#4f46e5'),
  HOUSE_RULES: is.text.transform((rules) => rules.replaceAll('\\n', '\n')).optional(),
  REQUIRE_RULES_ACCEPTANCE: is.boolean.prefault('false'),
  APPLICATION_QUESTIONS: is
    .json(
      questionsInput,
      'JSON that lists up to 10 questions, such as [{"id":"why","label":"Why join?","kind":"text"}]',
    )
    .default([]),
  WORDING: is.json(z.record(z.string(), z.string()), 'JSON that maps phrases to their replacements').default({}),
  TURSO_DATABASE_URL: is.matching(/^(libsql|https?):\/\/[^\s/]+\S*$/, 'a libsql://, https:// or http:// URL'),
  TURSO_AUTH_TOKEN: is.token.optional(),
  SECRET_KEY: is.secret(32),
  PREVIOUS_SECRET_KEY: is.secrets(32).default([]),
  SETUP_TOKEN: is.secret(16).optional(),

  REQUIRE_TWO_FACTOR: is.oneOf('off', 'staff', 'all').prefault('off'),
  REFUSE_COMMON_PASSWORDS: is.boolean.prefault('false'),
  SESSION_IDLE_TIMEOUT: is.durationOrNever.prefault('never'),

  MAX_INVITES: is.integer(0, 1000).prefault('3'),
  INVITE_SCHEDULE: is.list(parseDuration, 'a comma-separated list of durations, such as 2w,1w').prefault('2w,1w'),
  REFUND_UNUSED_INVITES: is.boolean.prefault('false'),
  REQUIRE_APPROVALS: is.boolean.prefault('true'),
  REQUIRE_EMAIL_VERIFICATION: is.boolean.prefault('false'),
  INVITES_ENABLED: is.boolean.prefault('true'),
  OPEN_REGISTRATION: is.boolean.prefault('false'),
  INVITE_CODE_LENGTH: is.integer(6, 32).prefault('10'),
  INVITE_TTL: is.durationOrNever.prefault('never'),
  EMAIL_INVITE_TTL: is.durationOrNever.prefault('7d'),
  INVITE_TOKEN_TYPE: is.oneOf('code', 'token').prefault('code'),
  SHARE_INVITER_NAME: is.boolean.prefault('true'),
  WELCOME_URL: is.matching(/^(\/(?![/\\])|https?:\/\/)[!-~]*$/, 'a path or an http(s) URL').optional(),
  INVITE_URL: is
    .matching(/^(\{PUBLIC_URL\}|https?:\/\/)\S*\{code\}\S*$/, 'a URL that contains {code}')
    .prefault('{PUBLIC_URL}/invite/{code}'),
  INVITE_RETENTION: is.durationOrNever.prefault('forever'),
  APPLICATION_TTL: is.durationOrNever.prefault('never'),
  WAITLIST: is.boolean.prefault('false'),

  ROLES: is.roleNames.prefault('member,moderator,admin'),
  CAN_CREATE_INVITE: is.roleNames.optional(),
  CAN_ACCEPT_INVITE: is.roleNames.optional(),
  CAN_CANCEL_INVITE: is.roleNames.optional(),
  CAN_REJECT_INVITE: is.roleNames.optional(),
  ROLE_QUOTAS: roleQuotas.default({}),

  TURNSTILE_SITE_KEY: is.token.optional(),
  TURNSTILE_SECRET_KEY: is.token.optional(),
  TURNSTILE_API_URL: is.baseUrl.prefault('https://challenges.cloudflare.com/turnstile/v0'),
  ALLOWED_ORIGINS: is.origins.default([]),
  REDIRECT_ORIGINS: is.origins.default([]),
  GATE_CACHE: is
    .parsed(parseDuration, 'a duration such as 10s, or 0s')
    .refine((ms) => ms <= MINUTE, 'must be at most 60s')
    .prefault('0s'),
  GATE_DOMAIN: is
    .parsed((text) => /^\.?([\w-]+(\.[\w-]+)*)$/.exec(text.toLowerCase())?.[1], 'a domain such as example.com')
    .optional(),

  MAIL_PROVIDER: is.oneOf('resend', 'smtp', 'cloudflare', 'none').prefault('none'),
  MAIL_FROM: is
    .matching(RegExp(`^(${EMAIL_PATTERN}|[^<>\\r\\n]*<${EMAIL_PATTERN}>)$`), 'an email, or Name <email>')
    .optional(),
  SMTP_URL: smtpUrl.optional(),
  RESEND_API_KEY: is.token.optional(),
  RESEND_API_URL: is.baseUrl.prefault('https://api.resend.com'),
  PRINT_MAIL: is.boolean.prefault('false'),

  DISCORD_TOKEN: is.token.optional(),
  DISCORD_PUBLIC_KEY: is.matching(/^[\da-f]{64}$/i, '64 hexadecimal digits').optional(),
  APPLICATION_ID: is.discordId,
  GUILD_ID: is.discordId,
  DISCORD_CLIENT_SECRET: is.token.optional(),
  DISCORD_API_URL: is.baseUrl.prefault('https://discord.com/api/v10'),
  DISCORD_LOGIN: is.boolean.prefault('false'),
  DISCORD_JOIN: is.oneOf('invite', 'oauth', 'off').prefault('invite'),
  INVITE_CHANNEL_ID: is.discordId,
  APPROVAL_CHANNEL_ID: is.discordId,
  LOG_CHANNEL_ID: is.discordId,
  STAFF_ROLE_ID: is.discordId,
  MEMBER_ROLE_ID: is.discordId,
  MIN_ACCOUNT_AGE: is.parsed(parseDuration, 'a duration such as 30d, or 0s').prefault('30d'),

  REQUIRED_ROLE_ID: is.discordId,
  REFERRALS_ENABLED: is.boolean.prefault('true'),
  ENTRY_ROLE_ID: is.discordId,
  INVITED_ROLE_ID: is.discordId,
  LINK_CREATOR_ROLE_ID: is.discordId,
  REMOVE_ON_VALIDATE_ROLE_ID: is.discordId,
  REWARD_CHANNEL_ID: is.discordId,
  LEADERBOARD_CHANNEL_ID: is.discordId,
  REWARD_TIER1: is.integer(1, 1_000_000).prefault('5'),
  REWARD_TIER2: is.integer(1, 1_000_000).prefault('15'),
  REFERRAL_TOKENS: is.integer(0, 100_000).prefault('5'),
  REFERRAL_TTL: is.duration.prefault('7d'),
  REFERRAL_CHECK_EVERY: is.duration.prefault('1h'),
  TIMEZONE: is.timeZone.prefault('UTC'),
  ENFORCE_BOT_INVITES: is.boolean.prefault('0'),
  REFERRAL_HOLD: is.parsed(parseDuration, 'a duration such as 7d, or 0s').prefault('7d'),
});

export type Settings = z.output<typeof settingsSchema>;
export type SettingName = keyof Settings;
export const SETTING_NAMES = Object.keys(settingsSchema.shape) as SettingName[];
