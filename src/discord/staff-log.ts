import { sql } from 'drizzle-orm';
import type { PauseCause, PauseReason } from '../core/engine/destination.ts';
import { events } from '../core/engine/events/events.sql.ts';
import { destinationOfRow } from '../core/engine/jobs/destination-row.ts';
import type { Subscriber } from '../core/engine/jobs/subscriber.ts';
import { eventData } from '../core/engine/jobs/subscriber.ts';
import type { EventType } from '../core/features/all.ts';
import { eventsOfTypes } from '../core/features/all.ts';
import { DestinationPaused, DestinationResumed } from '../core/features/destinations/events.ts';
import { DISCORD } from '../core/features/discord-accounts/destination.ts';
import { describePause } from '../core/flows/reports/paused-destinations.ts';
import { personField } from '../core/model/users/select.ts';
import type { Person } from '../core/model/users/shapes.ts';
import { hasChangedField, mayChangeField, userSnapshot } from '../core/model/users/snapshots.ts';
import { users } from '../core/model/users/users.sql.ts';
import { phrase } from '../wording/translate.ts';
import { postMessage } from './messages.ts';
import { escapeMarkdown, formatActor, formatUsername, mention } from './text.ts';

const LOG_MESSAGES: Partial<Record<EventType, string>> = {
  'user.registered': phrase('📝 {name} registered. Inviter: {inviter}.'),
  'user.linked': phrase('🔗 {name} is now linked to {account}.'),
  'user.unlinked': phrase('🔗 {name} is no longer linked to {account}.'),
  'user.approved': phrase('✅ {who} approved {name}.'),
  'user.denied': phrase('❌ {who} denied {name}.'),
  'user.suspended': phrase('⛔ {who} suspended {name}.'),
  'user.restored': phrase('↩️ {who} restored {name}.'),
  'user.suspension_lifted': phrase("↩️ {who} lifted a suspension. {name}'s own status didn't change."),
  'user.updated': phrase("🎖️ {who} changed {name}'s role to {role}."),
  'user.expired': phrase("⌛ {name}'s membership expired."),
  'user.renewed': phrase("🔁 {who} renewed {name}'s membership."),
  'user.deleted': phrase('🗑️ {who} deleted the account {name}.'),
  'invite.granted': phrase("🎟️ {who} adjusted {name}'s invite allowance by {amount}."),
};

interface LogPayload {
  name: string;
  discord_id: string | null;
  /** The user who performed the action. */
  by: Person | null;
  inviter: Person | null;
  reason: string | null;
}

export const staffLogSubscriber = (channelId: string): Subscriber<LogPayload> => ({
  name: 'discord.log',
  events: eventsOfTypes(Object.keys(LOG_MESSAGES)),
  wants: mayChangeField('role'),
  personal: true,
  snapshot: () =>
    userSnapshot(
      {
        name: users.name,
        discord_id: users.discord_id,
        by: sql`json(${personField(events.actor_id)})`,
        inviter: sql`json(${personField(users.invited_by_id)})`,
        reason: events.reason,
      },
      // Skips scheduled invite grants. An action on a whole branch of the invite tree is logged once, not per member.
      sql`${eventData('total')} is null and ${eventData('branch_of')} is null`,
      sql`(${events.type} != 'user.updated' or ${hasChangedField('role')})`,
    ),
  async run(ctx, { id, event, payload }) {
    const { t } = ctx;
    const line =
      t(LOG_MESSAGES[event.type] ?? '', {
        name: formatUsername(t, payload),
        who: formatActor(t, { ...event, by: payload.by }),
        inviter: payload.inviter ? formatUsername(t, payload.inviter) : t('none'),
        account: payload.discord_id ? mention(payload.discord_id) : 'Discord',
        amount: Number(event.data.amount),
        role: escapeMarkdown(String(event.data.role)),
      }) + (event.data.include_descendants ? ` ${t('This includes everyone below them in the invite tree.')}` : '');
    await postMessage(ctx, channelId, id, {
      content: payload.reason ? `${line}\n>>> ${escapeMarkdown(payload.reason)}` : line,
    });
  },
});

/** Tells staff that email, a webhook or the queue has stopped or recovered. Discord's own outage could only be old news. */
export const pauseLogSubscriber = (channelId: string): Subscriber => ({
  name: 'discord.pause-log',
  events: [DestinationPaused, DestinationResumed],
  lane: 'urgent',
  snapshot: () => sql`iif(${destinationOfRow(eventData('destination'))} = ${DISCORD.name}, null, '{}')`,
  async run(ctx, { id, event: { type, data } }) {
    const { t, settings } = ctx;
    const { label, advice } = describePause(
      String(data.destination),
      data.reason as PauseReason,
      data.cause as PauseCause,
    );
    const destination = t(label);
    const content =
      type === 'destination.resumed'
        ? t('▶️ {destination} is working again.', { destination })
        : `${t('⏸️ {destination} is paused.', { destination })} ${t(advice)} <${settings.PUBLIC_URL}/admin>`;
    await postMessage(ctx, channelId, id, { content });
  },
});
