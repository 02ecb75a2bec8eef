// The bot's actions on the Discord server's members, roles and invites.

import type { APIGuildMember, APIInvite } from 'discord-api-types/v10';
import { JobFailure } from '../core/engine/jobs/failure.ts';
import { DAY } from '../settings/duration.ts';
import { type DiscordContext, discordRequest, ERROR_CODES, ignoreErrorCodes } from './rest.ts';

const MAX_INVITE_AGE = 7 * DAY;

export const memberPath = ({ settings }: DiscordContext, id: string): string =>
  `/guilds/${settings.GUILD_ID}/members/${id}`;

/** Returns undefined only if Discord says that the user is not in the server. Any other error is thrown. */
export const findMember = async (
  ctx: DiscordContext,
  id: string,
  { background = false } = {},
): Promise<APIGuildMember | undefined> =>
  (
    await discordRequest<APIGuildMember>(ctx, 'GET', memberPath(ctx, id), { background }).catch(
      ignoreErrorCodes(ERROR_CODES.unknownMember),
    )
  )?.body;

export async function setRole(
  ctx: DiscordContext,
  userId: string,
  roleId: string,
  shouldHaveRole: boolean,
): Promise<void> {
  const requiredPermission = 'Manage Roles, and its own role must be above the role that it assigns';
  await discordRequest(ctx, shouldHaveRole ? 'PUT' : 'DELETE', `${memberPath(ctx, userId)}/roles/${roleId}`, {
    requiredPermission,
  }).catch(ignoreErrorCodes(ERROR_CODES.unknownMember));
}

export async function removeMember(ctx: DiscordContext, id: string, reason: string): Promise<void> {
  const requiredPermission = "Kick Members, and its own role must be above that member's";
  await discordRequest(ctx, 'DELETE', memberPath(ctx, id), { requiredPermission, reason }).catch(
    ignoreErrorCodes(ERROR_CODES.unknownMember),
  );
}

export async function createServerInvite(ctx: DiscordContext): Promise<{ code: string; expires_at: Date }> {
  const { body } = await discordRequest<APIInvite>(ctx, 'POST', `/channels/${ctx.settings.INVITE_CHANNEL_ID}/invites`, {
    body: { max_uses: 1, unique: true, max_age: MAX_INVITE_AGE / 1000 },
    requiredPermission: 'Create Invite in INVITE_CHANNEL_ID',
  });
  // Discord may respond with 204 and no invite.
  if (!body.code)
    throw new JobFailure('Discord did not create a server invite. Check whether invites are paused in the server.');
  return { code: body.code, expires_at: new Date(body.expires_at ?? ctx.now() + MAX_INVITE_AGE) };
}

export async function revokeServerInvite(ctx: DiscordContext, code: string): Promise<void> {
  await discordRequest(ctx, 'DELETE', `/invites/${encodeURIComponent(code)}`, {
    requiredPermission: 'Manage Server',
  }).catch(ignoreErrorCodes(ERROR_CODES.unknownInvite));
}
