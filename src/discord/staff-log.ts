import { sql } from 'drizzle-orm';
import { users } from '../core/accounts/accounts.sql.ts';
import { personField } from '../core/accounts/select.ts';
import type { Person } from '../core/accounts/shapes.ts';
import { events } from '../core/events/events.sql.ts';
import type { EventType } from '../core/features.ts';
import { eventData, hasChangedField, userSnapshot } from '../core/jobs/snapshots.ts';
import type { Subscriber } from '../jobs/subscriber.ts';
import { phrase } from '../wording/translate.ts';
import { post } from './messages.ts';
import { actorName, mention, nameOf, plain } from './text.ts';

const LINES: Partial<Record<EventType, string>> = {
  'user.registered': phrase('📝 {name} registered. Inviter: {inviter}.'),
  'user.linked': phrase('🔗 {name} is now linked to {account}.'),
  'user.unlinked': phrase('🔗 {name} is no longer linked to {account}.'),
  'user.approved': phrase('✅ {who} approved {name}.'),
  'user.denied': phrase('❌ {who} denied {name}.'),
  'user.suspended': phrase('⛔ {who} suspended {name}.'),
  'user.restored': phrase('↩️ {who} restored {name}.'),
  'user.updated': phrase("🎖️ {who} changed {name}'s role to {role}."),
  'user.deleted': phrase('🗑️ {who} deleted the account {name}.'),
  'invite.granted': phrase("🎟️ {who} adjusted {name}'s invite allowance by {amount}."),
};

interface Entry {
  name: string;
  discord_id: string | null;
  by: Person | null;
  inviter: Person | null;
  reason: string | null;
}

export const logSubscriber = (channelId: string): Subscriber<Entry> => ({
  name: 'discord.log',
  events: Object.keys(LINES) as EventType[],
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
      // Grants that come by the schedule are no news to staff, and a branch gets one line.
      sql`${eventData('total')} is null and ${eventData('branch_of')} is null`,
      sql`(${events.type} != 'user.updated' or ${hasChangedField('role')})`,
    ),
  async run(ctx, { id, event, payload }) {
    const { t } = ctx;
    const line =
      t(LINES[event.type] ?? '', {
        name: nameOf(t, payload),
        who: actorName(t, { ...event, by: payload.by }),
        inviter: payload.inviter ? nameOf(t, payload.inviter) : t('none'),
        account: mention(payload.discord_id ?? ''),
        amount: Number(event.data.amount),
        role: plain(String(event.data.role)),
      }) + (event.data.include_descendants ? ` ${t('This includes everyone below them in the invite tree.')}` : '');
    await post(ctx, channelId, id, { content: payload.reason ? `${line}\n>>> ${plain(payload.reason)}` : line });
  },
});
