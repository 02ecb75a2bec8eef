// What a webhook is told.

import { type SQL, sql } from 'drizzle-orm';
import * as z from 'zod';
import { events, isNotable } from '../../db/change.sql.ts';
import { EVENT_TYPES, type StoredEvent } from '../../db/events.ts';
import { type Frozen, jsonOf } from '../../db/frozen.ts';
import { precompile } from '../../db/precompile.ts';
import { memoize } from '../../memoize.ts';
import type { Settings } from '../../settings/schema.ts';
import { type Person, personShape, userShape } from '../accounts/user.ts';
import type { Context } from '../context.ts';
import { author } from '../events/audit.ts';
import { inviteShape } from '../invites/invite.ts';
import { frozenInvite, frozenUser, thawInvite, thawUser } from '../jobs/snapshots.ts';

export const deliveryShape = z
  .object({
    type: z.enum(EVENT_TYPES),
    timestamp: z.date(),
    data: z.object({
      event_id: z.string(),
      user_id: z.string().nullable(),
      invite_id: z.string().nullable(),
      user: userShape.nullable(),
      invite: inviteShape.nullable(),
      actor: personShape.nullable(),
      reason: z.string().nullable(),
      details: z.record(z.string(), z.unknown()),
    }),
  })
  .meta({ id: 'Delivery' });

export type News = Record<'user' | 'invite', Frozen | null> & { actor: Person | null; reason: string | null };

export const frozenNews = memoize(
  (settings: Settings): SQL =>
    precompile(
      jsonOf({
        user: frozenUser({ settings }, events.user_id),
        // A receiver could issue no invite.
        invite: frozenInvite({ settings }, 'without its code'),
        actor: author,
        reason: events.reason,
      }),
    ),
);

export const toDelivery = (ctx: Context, event: StoredEvent, news: News): z.output<typeof deliveryShape> => ({
  type: event.type,
  timestamp: event.created_at,
  data: {
    event_id: event.id,
    user_id: event.user_id,
    invite_id: event.invite_id,
    user: thawUser(ctx, news.user),
    invite: news.invite && thawInvite(ctx, news.invite),
    actor: news.actor,
    reason: news.reason,
    details: event.data,
  },
});

/** The webhooks that want the event at hand, as a `from` clause that names each `target`. */
export const listeners: SQL = sql`webhooks target on iif(target.events is null, ${isNotable},
  ${events.type} in (select value from json_each(target.events)))`;
