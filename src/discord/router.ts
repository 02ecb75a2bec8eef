import type { APIInteraction } from 'discord-api-types/v10';
import { verifyKey } from 'discord-interactions';
import type { Context } from '../core/engine/context.ts';
import { parseJsonObject } from '../core/engine/jobs/external-calls.ts';
import { withIdempotencyKey } from '../core/engine/operations/replay.ts';
import { limitBody } from '../http/body-limit.ts';
import type { HttpContext } from '../http/context.ts';
import type { Router } from '../http/router.ts';
import { errorLogFields, log } from '../log.ts';
import { Refusal } from '../refusal.ts';
import { MINUTE } from '../settings/duration.ts';
import type { Settings } from '../settings/schema.ts';
import { sleep } from '../sleep.ts';
import { handlerFor, type InteractionHandler } from './dispatch.ts';
import type { Message } from './messages.ts';
import { discordRequest } from './rest.ts';
import { escapeMarkdown, mention, NO_MENTIONS, truncate } from './text.ts';

const PING = 1;
const [PONG, MESSAGE, DEFERRED_MESSAGE, DEFERRED_UPDATE, UPDATE, MODAL] = [1, 4, 5, 6, 7, 9];
const EPHEMERAL = 64;

/** Discord allows 3 seconds for a response, including network time in both directions. */
const DEFER_AFTER_MS = 1800;

const sanitizeMessage = (message: Message): Message => ({
  ...message,
  content: truncate(message.content ?? '', 2000),
  allowed_mentions: NO_MENTIONS,
});

function errorMessage(c: HttpContext, error: unknown): Message {
  const refusal = error instanceof Refusal ? error : new Refusal('INTERNAL');
  if (refusal.status >= 500)
    log('error', { request_id: c.var.requestId, source: 'interaction', ...errorLogFields(error) });
  const { t } = c.var.ctx;
  const { values = {}, details } = refusal.options;
  const escapedValues = Object.fromEntries(
    Object.entries(values).map(([key, value]) => [key, key === 'url' ? value : escapeMarkdown(String(value))]),
  );
  if (details?.decided_by_discord_id) escapedValues.who = mention(String(details.decided_by_discord_id));
  const { message, validation_errors } = refusal.explain((text) => t(text, escapedValues));
  return { content: [...new Set([message, ...Object.values(validation_errors?.field_errors ?? {}).flat()])].join(' ') };
}

/** Sends the reply to a deferred interaction. It retries, because Discord may not have processed the deferral yet. */
async function sendDeferredReply(
  ctx: Context,
  token: string,
  message: Message,
  retryDelays = [500, 1500, 4000],
): Promise<void> {
  const path = `/webhooks/${ctx.settings.APPLICATION_ID}/${token}/messages/@original`;
  try {
    await discordRequest(ctx, 'PATCH', path, { body: sanitizeMessage(message), authorization: false });
  } catch (error) {
    if (!retryDelays[0]) return log('error', { source: 'interaction', ...errorLogFields(error) });
    await sleep(retryDelays[0]);
    await sendDeferredReply(ctx, token, message, retryDelays.slice(1));
  }
}

async function respond(c: HttpContext, interaction: APIInteraction): Promise<object> {
  const ctx = withIdempotencyKey(c.var.ctx, `discord:${interaction.id}`);
  let handler: InteractionHandler;
  try {
    handler = handlerFor(ctx, interaction);
  } catch (error) {
    handler = { work: () => Promise.reject(error) };
  }
  if ('modal' in handler) return { type: MODAL, data: handler.modal };

  const reply = handler.work().catch((error) => errorMessage(c, error));
  const message = await Promise.race([reply, sleep(DEFER_AFTER_MS)]);
  if (message)
    return handler.replacesMessage
      ? { type: UPDATE, data: sanitizeMessage(message) }
      : { type: MESSAGE, data: { ...sanitizeMessage(message), flags: EPHEMERAL } };
  c.executionCtx.waitUntil(reply.then((lateMessage) => sendDeferredReply(ctx, interaction.token, lateMessage)));
  return handler.replacesMessage ? { type: DEFERRED_UPDATE } : { type: DEFERRED_MESSAGE, data: { flags: EPHEMERAL } };
}

export function addInteractions(router: Router, { DISCORD_TOKEN, DISCORD_PUBLIC_KEY = '' }: Settings): void {
  if (!DISCORD_TOKEN) return;
  router.post('/discord/interactions', limitBody(), async (c) => {
    const body = await c.req.arrayBuffer();
    const [signature = '', signedAt = ''] = [
      c.req.header('x-signature-ed25519'),
      c.req.header('x-signature-timestamp'),
    ];
    // verifyKey does not check the timestamp's age, so without this a captured request could be replayed forever.
    const isRecent = Math.abs(Date.now() - Number(signedAt) * 1000) <= 5 * MINUTE;
    if (!isRecent || !(await verifyKey(body, signature, signedAt, DISCORD_PUBLIC_KEY)))
      return c.text('Bad signature.', 401);

    const interaction = parseJsonObject<APIInteraction>(new TextDecoder().decode(body)) as APIInteraction;
    return c.json(interaction.type === PING ? { type: PONG } : await respond(c, interaction));
  });
}
