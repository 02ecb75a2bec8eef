import type { APIChannel, APIMessage, RESTPostAPIChannelMessageJSONBody } from 'discord-api-types/v10';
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

/** Returns false if the message was deleted or has reached Discord's edit limit, so a new one must be posted. */
export const editMessage = async (
  ctx: DiscordContext,
  channelId: string,
  id: string,
  message: Message,
): Promise<boolean> =>
  !!(await discordRequest(ctx, 'PATCH', `/channels/${channelId}/messages/${id}`, {
    body: withSafeDefaults(message),
    requiredPermission,
  }).catch(ignoreErrorCodes(ERROR_CODES.unknownMessage, ERROR_CODES.tooManyEdits)));

/** It is not an error if the user has turned off direct messages or has left the server. */
export const sendDirectMessage = (
  ctx: DiscordContext,
  userId: string,
  nonce: string,
  content: string,
): Promise<unknown> =>
  discordRequest<APIChannel>(ctx, 'POST', '/users/@me/channels', { body: { recipient_id: userId } })
    .then(({ body }) => postMessage(ctx, body.id, nonce, { content }))
    .catch(ignoreErrorCodes(ERROR_CODES.directMessagesDisabled, ERROR_CODES.noMutualServer));
