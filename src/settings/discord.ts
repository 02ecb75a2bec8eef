// Which Discord features the settings turn on.
import type { Settings } from './schema.ts';

export const hasApprovals = (settings: Settings): boolean => !!settings.APPROVAL_CHANNEL_ID;

export const hasReferrals = (settings: Settings): boolean => !!settings.REQUIRED_ROLE_ID;

/** Members can link their Discord account, unless Discord is used only for referrals. */
export const hasLinking = (settings: Settings): boolean =>
  !!settings.DISCORD_TOKEN && (hasApprovals(settings) || !hasReferrals(settings));

/** How applicants join the Discord server. */
export const joinMode = (settings: Settings): Settings['DISCORD_JOIN'] =>
  hasApprovals(settings) ? settings.DISCORD_JOIN : 'off';

/** Applicants must link a Discord account before staff review them. */
export const requiresDiscordLink = (settings: Settings): boolean => joinMode(settings) !== 'off';

export const verifyCommand = (code: string): string => `/verify code:${code}`;
export const serverInviteUrl = (code: string): string => `https://discord.gg/${code}`;
export const oneClickUrl = (settings: Settings, code: string): string => `${settings.PUBLIC_URL}/discord/join/${code}`;

export const usesOauth = (settings: Settings): boolean =>
  joinMode(settings) === 'oauth' || hasReferrals(settings) || settings.DISCORD_LOGIN;
