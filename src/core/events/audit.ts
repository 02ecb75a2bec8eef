import { and, eq, type SQL, sql } from 'drizzle-orm';
import * as z from 'zod';
import { events, isNotable } from '../../db/change.sql.ts';
import { EVENT_TYPES } from '../../db/events.ts';
import { type Page, paged, pageInput } from '../../db/paging.ts';
import { asJson, db } from '../../db/query.ts';
import { read } from '../../db/read.ts';
import { phrase } from '../../wording/translate.ts';
import type { Actor } from '../access/caller.ts';
import { isStaff } from '../access/rules.ts';
import { type Person, person, personShape } from '../accounts/user.ts';
import { namedKey } from '../api-keys/caller.ts';
import type { Context } from '../context.ts';
import * as field from '../fields.ts';

export const auditInput = pageInput.extend({
  type: z.enum(EVENT_TYPES, phrase('Unknown event type.')).optional(),
  user_id: field.filled().optional(),
});

export const auditEventShape = z
  .object({
    id: z.string(),
    type: z.string(),
    actor: personShape.nullable(),
    api_key: personShape.nullable(),
    agent_id: z.string().nullable(),
    user: personShape.nullable(),
    invite_id: z.string().nullable(),
    reason: z.string().nullable(),
    surface: z.string(),
    data: z.record(z.string(), z.unknown()),
    created_at: z.date(),
  })
  .meta({ id: 'Event' });
export type AuditEvent = z.output<typeof auditEventShape>;

const { id, type, agent_id, invite_id, reason, surface, data, created_at } = events;

/** Who an event is by: an account, or else an API key. */
export const author = asJson<Person | null>(sql`json(coalesce(${person(events.actor_id)}, ${namedKey(agent_id)}))`);

const auditFields = {
  id,
  type,
  actor: author,
  api_key: asJson<Person | null>(namedKey(agent_id)),
  agent_id,
  user: person(events.user_id),
  invite_id,
  reason,
  surface,
  data,
  created_at,
};

/** Newest first. `user_id` finds what was done to someone and by them. Routine events show only when asked for by type. */
export function listEvents(
  ctx: Context,
  actor: Actor,
  { user_id, ...input }: z.output<typeof auditInput>,
): Promise<Page<AuditEvent>> {
  const ofType = input.type ? eq(user_id ? sql`+${type}` : sql`${type}`, input.type) : isNotable;
  return read(ctx, {
    require: isStaff(ctx, actor),
    result: paged(input, id, 'newest first', ({ after, order, limit }) => {
      // A page from each index, where "or" would read every event of theirs.
      const page = (whose: SQL) =>
        db
          .select({ id })
          .from(events)
          .where(and(whose, ofType, after))
          .orderBy(order)
          .limit(limit);
      const matches = user_id
        ? sql`${id} in (select id from ${page(eq(events.user_id, user_id))} union select id from ${page(eq(events.actor_id, user_id))})`
        : and(ofType, after);
      return db.select(auditFields).from(events).where(matches).orderBy(order).limit(limit);
    }),
  });
}
