import type { APIInteraction } from 'discord-api-types/v10';
import { verifyKey } from 'discord-interactions';
import type { Context } from '../core/context.ts';
import { withIdempotencyKey } from '../core/idempotency/replay.ts';
import { limitBody } from '../http/guard.ts';
import { newRouter, type Router } from '../http/router.ts';
import type { Exchange } from '../http/web.ts';
import { jsonIn } from '../jobs/outside.ts';
import { fault, log } from '../log.ts';
import { Refusal } from '../refusal.ts';
import { MINUTE } from '../settings/duration.ts';
import type { Settings } from '../settings/schema.ts';
import { sleep } from '../sleep.ts';
import { type Plan, planFor } from './dispatch.ts';
import type { Message } from './messages.ts';
import { discord } from './rest.ts';
import { clip, mention, NO_PINGS, plain } from './text.ts';

const PING = 1;
const [PONG, MESSAGE, DEFERRED_MESSAGE, DEFERRED_UPDATE, UPDATE, MODAL] = [1, 4, 5, 6, 7, 9];
const PRIVATE = 64;

/** Discord waits 3 s, the journey both ways included. */
const DEFER_AFTER_MS = 1800;

const harmless = (message: Message): Message => ({
  ...message,
  content: clip(message.content ?? '', 2000),
  allowed_mentions: NO_PINGS,
});

function apology(c: Exchange, error: unknown): Message {
  const refusal = error instanceof Refusal ? error : new Refusal('INTERNAL');
  if (refusal.status >= 500) log('error', { request_id: c.var.requestId, source: 'interaction', ...fault(error) });
  const { t } = c.var.ctx;
  const { values = {}, details } = refusal.options;
  const shown = Object.fromEntries(
    Object.entries(values).map(([key, value]) => [key, key === 'url' ? value : plain(String(value))]),
  );
  if (details?.decided_by_discord_id) shown.who = mention(String(details.decided_by_discord_id));
  const { message, validation_errors } = refusal.explain((text) => t(text, shown));
  return { content: [...new Set([message, ...Object.values(validation_errors?.field_errors ?? {}).flat()])].join(' ') };
}

/** Fills in a deferred answer. For a moment Discord may not know of it yet. */
async function answerLate(ctx: Context, token: string, message: Message, waits = [500, 1500, 4000]): Promise<void> {
  const path = `/webhooks/${ctx.settings.APPLICATION_ID}/${token}/messages/@original`;
  try {
    await discord(ctx, 'PATCH', path, { body: harmless(message), authorization: false });
  } catch (error) {
    if (!waits[0]) return log('error', { source: 'interaction', ...fault(error) });
    await sleep(waits[0]);
    await answerLate(ctx, token, message, waits.slice(1));
  }
}

async function respond(c: Exchange, interaction: APIInteraction): Promise<object> {
  const ctx = withIdempotencyKey(c.var.ctx, `discord:${interaction.id}`);
  let plan: Plan;
  try {
    plan = planFor(ctx, interaction);
  } catch (error) {
    plan = { work: () => Promise.reject(error) };
  }
  if ('modal' in plan) return { type: MODAL, data: plan.modal };

  const answer = plan.work().catch((error) => apology(c, error));
  const message = await Promise.race([answer, sleep(DEFER_AFTER_MS)]);
  if (message)
    return plan.replacesMessage
      ? { type: UPDATE, data: harmless(message) }
      : { type: MESSAGE, data: { ...harmless(message), flags: PRIVATE } };
  c.executionCtx.waitUntil(answer.then((late) => answerLate(ctx, interaction.token, late)));
  return plan.replacesMessage ? { type: DEFERRED_UPDATE } : { type: DEFERRED_MESSAGE, data: { flags: PRIVATE } };
}

export const discordRouter = ({ DISCORD_PUBLIC_KEY = '' }: Settings): Router =>
  newRouter().post('/discord/interactions', limitBody(), async (c) => {
    const body = await c.req.arrayBuffer();
    const [signature = '', signedAt = ''] = [
      c.req.header('x-signature-ed25519'),
      c.req.header('x-signature-timestamp'),
    ];
    // verifyKey does not look at the age, so a recorded request would be good for ever.
    const isFresh = Math.abs(Date.now() - Number(signedAt) * 1000) <= 5 * MINUTE;
    if (!isFresh || !(await verifyKey(body, signature, signedAt, DISCORD_PUBLIC_KEY)))
      return c.text('Bad signature.', 401);

    const interaction = jsonIn<APIInteraction>(new TextDecoder().decode(body)) as APIInteraction;
    return c.json(interaction.type === PING ? { type: PONG } : await respond(c, interaction));
  });
