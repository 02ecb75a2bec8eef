import type { APIChannel, APIMessage, RESTPostAPIChannelMessageJSONBody } from 'discord-api-types/v10';
import type { Context } from '../core/engine/context.ts';
import { findDirectChannel, saveDirectChannel } from '../core/features/discord-accounts/direct-channels.ts';
import { type DiscordContext, discordRequest, ERROR_CODES, ignoreErrorCodes } from './rest.ts';
import { NO_MENTIONS, truncate } from './text.ts';

export type Message = Pick<RESTPostAPIChannelMessageJSONBody, 'content' | 'embeds' | 'components' | 'allowed_mentions'>;

const requiredPermission = 'View Channel, Send Messages and Embed Links in that channel';

const withSafeDefaults = (message: Message): Message => ({
  allowed_mentions: NO_MENTIONS,
  ...message,
  content: message.content && truncate(message.content, 2000),
});

/** Posts a message and returns its id. For a few minutes, Discord ignores a duplicate with the same nonce. */
export async function postMessage(
  ctx: DiscordContext,
  channelId: string,
  nonce: string,
  message: Message,
): Promise<string> {
  const body = { ...withSafeDefaults(message), nonce, enforce_nonce: true };
  return (
    await discordRequest<APIMessage>(ctx, 'POST', `/channels/${channelId}/messages`, { body, requiredPermission })
  ).body.id;
}

/** Returns false if the message was deleted, so a new one must be posted. */
export const editMessage = async (
  ctx: DiscordContext,
  channelId: string,
  id: string,
  message: Message,
): Promise<boolean> =>
  !!(await discordRequest(ctx, 'PATCH', `/channels/${channelId}/messages/${id}`, {
    body: withSafeDefaults(message),
    requiredPermission,
  }).catch(ignoreErrorCodes(ERROR_CODES.unknownMessage)));

async function openDirectChannel(ctx: Context, userId: string, remember: boolean): Promise<string> {
  const { body } = await discordRequest<APIChannel>(ctx, 'POST', '/users/@me/channels', {
    body: { recipient_id: userId },
  });
  if (remember) await saveDirectChannel(ctx, userId, body.id);
  return body.id;
}

/**
 * It is not an error if the user has turned off direct messages or has left the server. `isLast` is for someone whose
 * account has been erased, about whom nothing may be stored.
 */
export async function sendDirectMessage(
  ctx: Context,
  userId: string,
  nonce: string,
  content: string,
  { isLast = false } = {},
): Promise<void> {
  const postTo = (channelId: string) => postMessage(ctx, channelId, nonce, { content });
  const knownChannelId = isLast ? undefined : await findDirectChannel(ctx, userId);
  try {
    // A channel that another bot opened, before DISCORD_TOKEN changed, is not this one's to use.
    const isStale = ignoreErrorCodes(ERROR_CODES.unknownChannel, ERROR_CODES.missingAccess);
    const messageId = knownChannelId && (await postTo(knownChannelId).catch(isStale));
    if (!messageId) await postTo(await openDirectChannel(ctx, userId, !isLast));
  } catch (error) {
    ignoreErrorCodes(ERROR_CODES.directMessagesDisabled, ERROR_CODES.noMutualServer)(error);
  }
}
