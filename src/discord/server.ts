// What the bot does in the server.
import type { APIGuildMember, APIInvite } from 'discord-api-types/v10';
import { JobFailure } from '../jobs/subscriber.ts';
import { DAY } from '../settings/duration.ts';
import { type DiscordContext, discord, ERRORS, tolerate } from './rest.ts';

const LONGEST_INVITE = 7 * DAY;

export const memberPath = ({ settings }: DiscordContext, id: string): string =>
  `/guilds/${settings.GUILD_ID}/members/${id}`;

/** Undefined only when Discord says that they are not in the server. Any other failure is thrown. */
export const findMember = async (ctx: DiscordContext, id: string): Promise<APIGuildMember | undefined> =>
  (await discord<APIGuildMember>(ctx, 'GET', memberPath(ctx, id)).catch(tolerate(ERRORS.unknownMember)))?.body;

export async function setRole(ctx: DiscordContext, userId: string, roleId: string, has: boolean): Promise<void> {
  const needs = 'Manage Roles, and its own role above the one that it gives';
  await discord(ctx, has ? 'PUT' : 'DELETE', `${memberPath(ctx, userId)}/roles/${roleId}`, { needs }).catch(
    tolerate(ERRORS.unknownMember),
  );
}

export async function removeMember(ctx: DiscordContext, id: string, reason: string): Promise<void> {
  const needs = "Kick Members, and its own role above that member's";
  await discord(ctx, 'DELETE', memberPath(ctx, id), { needs, reason }).catch(tolerate(ERRORS.unknownMember));
}

export async function mintInvite(ctx: DiscordContext): Promise<{ code: string; expires_at: Date }> {
  const { body } = await discord<APIInvite>(ctx, 'POST', `/channels/${ctx.settings.INVITE_CHANNEL_ID}/invites`, {
    body: { max_uses: 1, unique: true, max_age: LONGEST_INVITE / 1000 },
    needs: 'Create Invite in INVITE_CHANNEL_ID',
  });
  // Discord may answer 204, with no invite.
  if (!body.code) throw new JobFailure('Discord made no invite. Check whether invites are paused in the server.');
  return { code: body.code, expires_at: new Date(body.expires_at ?? ctx.now() + LONGEST_INVITE) };
}

export async function revokeInvite(ctx: DiscordContext, code: string): Promise<void> {
  await discord(ctx, 'DELETE', `/invites/${encodeURIComponent(code)}`, { needs: 'Manage Server' }).catch(
    tolerate(ERRORS.unknownInvite),
  );
}
