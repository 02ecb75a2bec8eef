// How a change's batch begins. Turso bills the rows that are rolled back, so whoever has no login is refused before
// anything is written.

import { eq, not, sql } from 'drizzle-orm';
import { abortUnless, onConflict } from '../../../db/checks.ts';
import type { Query, Shortcut, Statements } from '../../../db/query.ts';
import { combine, withShortcut, writes } from '../../../db/query.ts';
import { rowWhere } from '../../../db/row.ts';
import { allOf } from '../../../db/sql.ts';
import type { Context } from '../context.ts';
import type { NewEvent } from '../event.ts';
import { events } from '../events/events.sql.ts';
import { insertFirstEvent } from '../events/insert.ts';
import { thisChange } from '../events/this-change.ts';
import type { AuthorizedCaller } from './operation.ts';

/** The change's idempotency key or its id is already stored. */
export class DuplicateEvent extends Error {}

/** A rule that used `thisChange` before its first event would find nothing. This makes it throw instead. */
const NO_EVENT_YET: Shortcut = { for: thisChange.id, use: sql`${sql.placeholder('thisChange in require')}` };

/** The statements that check a change and record its first event, and a shortcut for those that follow. */
export function openChange(
  ctx: Context,
  caller: AuthorizedCaller,
  { firstEvent, idempotencyKey, checks }: { firstEvent: NewEvent; idempotencyKey: string; checks: Statements },
): { opening: Query<unknown>; shortcut?: Shortcut } {
  const duplicate = () => new DuplicateEvent();
  const insert = (event: NewEvent) => onConflict(insertFirstEvent(ctx, caller, event, idempotencyKey), duplicate);
  const isRepeat = rowWhere(events, eq(events.once, idempotencyKey)).exists;

  // The first event looks the session up, and holds the answer even if the change ends that session.
  const shortcut =
    caller.kind === 'session' && !firstEvent.by ? { for: caller.userId, use: thisChange.actorId } : undefined;
  // Either way a repeat is noticed before the rules, because it may break them only because the original succeeded.
  if (shortcut && caller.kind === 'session' && caller.allow !== 'anyone') {
    // The event comes first, so that the rules can share its lookup. A made-up token inserts none, and `allow` refuses it.
    const event = writes(insert({ ...firstEvent, when: sql`acting_id is not null or ${isRepeat}` }));
    return { opening: combine({ event, checked: withShortcut(writes(checks), shortcut) }), shortcut };
  }
  const isIdTaken = rowWhere(events, eq(events.id, thisChange.id)).exists;
  const abortIfDuplicate = abortUnless(allOf(not(isRepeat), not(isIdTaken)), duplicate);
  const checked = withShortcut(writes(checks), NO_EVENT_YET);
  return {
    opening: combine({ isNew: writes(abortIfDuplicate), checked, event: writes(insert(firstEvent)) }),
    shortcut,
  };
}
