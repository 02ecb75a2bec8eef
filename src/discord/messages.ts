import type { APIChannel, APIMessage, RESTPostAPIChannelMessageJSONBody } from 'discord-api-types/v10';
import { type DiscordContext, discord, ERRORS, tolerate } from './rest.ts';
import { clip, NO_PINGS } from './text.ts';

export type Message = Pick<RESTPostAPIChannelMessageJSONBody, 'content' | 'embeds' | 'components' | 'allowed_mentions'>;

const needs = 'View Channel, Send Messages and Embed Links in that channel';

const safely = (message: Message): Message => ({
  allowed_mentions: NO_PINGS,
  ...message,
  content: message.content && clip(message.content, 2000),
});

/** Posts a message and gives its id. For a few minutes, Discord drops a repeat with the same nonce. */
export async function post(ctx: DiscordContext, channelId: string, nonce: string, message: Message): Promise<string> {
  const body = { ...safely(message), nonce, enforce_nonce: true };
  return (await discord<APIMessage>(ctx, 'POST', `/channels/${channelId}/messages`, { body, needs })).body.id;
}

/** False if the message is gone or can be edited no more, and must be posted anew. */
export const edit = async (ctx: DiscordContext, channelId: string, id: string, message: Message): Promise<boolean> =>
  !!(await discord(ctx, 'PATCH', `/channels/${channelId}/messages/${id}`, { body: safely(message), needs }).catch(
    tolerate(ERRORS.unknownMessage, ERRORS.tooManyEdits),
  ));

/** Someone who takes no direct messages is no failure. */
export const directMessage = (ctx: DiscordContext, userId: string, nonce: string, content: string): Promise<unknown> =>
  discord<APIChannel>(ctx, 'POST', '/users/@me/channels', { body: { recipient_id: userId } })
    .then(({ body }) => post(ctx, body.id, nonce, { content }))
    .catch(tolerate(ERRORS.closedMessages, ERRORS.noMutualServer));
