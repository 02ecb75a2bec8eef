import type { SQL } from 'drizzle-orm';
import { notInArray, sql } from 'drizzle-orm';
import * as z from 'zod';
import type { JsonRow } from '../../../db/fields.ts';
import { jsonObject } from '../../../db/sql.ts';
import { memoize } from '../../../memoize.ts';
import type { Settings } from '../../../settings/schema.ts';
import type { Context } from '../../engine/context.ts';
import type { NewEvent } from '../../engine/event.ts';
import type { StoredEvent } from '../../engine/events/events.sql.ts';
import { events } from '../../engine/events/events.sql.ts';
import { inviteShape } from '../../model/invites/shapes.ts';
import { apiInviteSnapshot, parseInviteSnapshot } from '../../model/invites/snapshots.ts';
import { eventActor } from '../../model/users/actor.ts';
import type { Person } from '../../model/users/shapes.ts';
import { personShape, userShape } from '../../model/users/shapes.ts';
import { apiUserSnapshot, parseUserSnapshot } from '../../model/users/snapshots.ts';
import type { Answer } from '../questions/shapes.ts';
import { answerShape } from '../questions/shapes.ts';
import { isWebhookDisabled } from './row.ts';

/** The body that a webhook is sent. */
export const deliveryBodyShape = z.object({
  type: z.string(),
  timestamp: z.date(),
  data: z.object({
    event_id: z.string(),
    user_id: z.string().nullable(),
    invite_id: z.string().nullable(),
    user: userShape.nullable(),
    invite: inviteShape.nullable(),
    actor: personShape.nullable(),
    reason: z.string().nullable(),
    answers: z
      .array(answerShape)
      .optional()
      .meta({ description: 'For user.registered: their answers to the questions.' }),
    details: z.record(z.string(), z.unknown()),
  }),
});

/** What a delivery's job stores. */
export interface WebhookPayload {
  user: JsonRow | null;
  invite: JsonRow | null;
  actor: Person | null;
  reason: string | null;
  answers?: Answer[] | null;
}

export const webhookSnapshot = memoize(
  (settings: Settings): SQL =>
    jsonObject({
      user: apiUserSnapshot({ settings }, events.user_id),
      // A code is a credential, and a webhook's receiver has no right to use it.
      invite: apiInviteSnapshot({ settings }, { withCode: false }),
      actor: eventActor,
      reason: events.reason,
      answers: sql`json((select answers from application_answers where user_id = ${events.user_id} and ${events.type} = 'user.registered'))`,
    }),
);

export const toDelivery = (
  ctx: Context,
  event: StoredEvent,
  payload: WebhookPayload,
): z.output<typeof deliveryBodyShape> =>
  deliveryBodyShape.parse({
    type: event.type,
    timestamp: event.created_at,
    data: {
      event_id: event.id,
      user_id: event.user_id,
      invite_id: event.invite_id,
      user: parseUserSnapshot(ctx, payload.user),
      invite: payload.invite && parseInviteSnapshot(ctx, payload.invite),
      actor: payload.actor,
      reason: payload.reason,
      answers: event.type === 'user.registered' ? (payload.answers ?? []) : undefined,
      details: event.data,
    },
  });

/** Whether the webhook `target` wants an event, over the columns of `events`. With no list, it wants all but routine ones. */
export function isWantedByWebhook(all: NewEvent[]): SQL {
  const routineTypes = all.filter(({ routine }) => routine).map(({ type }) => type);
  return sql`iif(target.events is null, ${notInArray(events.type, routineTypes)}, ${events.type} in (select value from json_each(target.events)))
    and not ${isWebhookDisabled(sql`target.id`)}`;
}
