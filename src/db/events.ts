import { type SQL, type SQLWrapper, sql } from 'drizzle-orm';
import { events } from './change.sql.ts';
import { nextIds } from './ids.ts';
import { db, type Statement } from './query.ts';

export const EVENT_TYPES = [
  'invite.created',
  'invite.granted',
  'invite.accepted',
  'invite.canceled',
  'invite.rejected',
  'invite.resent',
  'invite.renewed',
  'invite.deleted',
  'invite.bulk_requested',
  'user.registered',
  'user.imported',
  'user.welcomed',
  'user.approved',
  'user.denied',
  'user.suspended',
  'user.restored',
  'user.updated',
  'user.deleted',
  'user.confirmation_requested',
  'user.reset_requested',
  'user.password_link_made',
  'user.password_changed',
  'user.linked',
  'user.unlinked',
  'user.link_requested',
  'user.reminded',
  'server_invite.requested',
  'server_invite.minted',
  'server_invite.revoked',
  'referral.link_made',
  'referral.reserved',
  'referral.released',
  'referral.joined',
  'referral.holding',
  'referral.confirmed',
  'referral.failed',
  'referral.milestone',
  'referral.check_requested',
  'referral.tokens_granted',
  'referral.tokens_reset',
  'waitlist.requested',
  'waitlist.joined',
  'waitlist.invited',
  'waitlist.declined',
  'usage.reported',
  'api_key.created',
  'api_key.revoked',
  'webhook.created',
  'webhook.deleted',
  'import.requested',
  'invite.imported',
  'settings.updated',
  'job.retried',
  'job.recurring_started',
  'session.started',
  'session.ended',
] as const;

export type EventType = (typeof EVENT_TYPES)[number];
export type EventData = Record<string, string | number | boolean | null | string[] | undefined>;
export type Surface = 'api' | 'page' | 'discord' | 'cli' | 'system';
export type StoredEvent = typeof events.$inferSelect;

export interface Author {
  userId: SQL | string | null;
  agentId?: SQL;
  surface: Surface;
}

export interface Event {
  type: EventType;
  by: Author;
  userId?: SQLWrapper | string;
  inviteId?: SQLWrapper | string;
  reason?: string;
  data?: EventData | SQL;
}

/** An event that happens once for each row of `for`, which may be never: a `from` or `where` clause. */
export type FurtherEvent = Event & { for?: SQL };

/** Inserts a change's first event when given its `once`, and a further one when not. */
export function insertEvents(event: FurtherEvent, changeId: string, now: number, once?: string): Statement {
  const { by, data = {} } = event;
  return db.run(
    sql`insert into events (id, change_id, once, type, actor_id, agent_id, surface, user_id, invite_id, reason, data, created_at)
      select ${once ? changeId : nextIds(events, changeId)}, ${changeId}, ${once ?? null}, ${event.type},
      ${by.userId}, ${by.agentId ?? null}, ${by.surface}, ${event.userId ?? null}, ${event.inviteId ?? null},
      ${event.reason ?? null}, ${typeof data.getSQL === 'function' ? data : JSON.stringify(data)}, ${now} ${event.for}`,
  );
}

/** The users or invites that a change's events are about, for `in`. */
export const subjectsOf = (changeId: string, column: 'user_id' | 'invite_id'): SQL =>
  sql`(select cause.${sql.raw(column)} from events cause where cause.change_id = ${changeId})`;
