// What follows in the server when someone's standing changes.

import { type SQL, type SQLWrapper, sql } from 'drizzle-orm';
import { users } from '../core/accounts/accounts.sql.ts';
import { findLinkedStatus } from '../core/discord-accounts/link-details.ts';
import { events } from '../core/events/events.sql.ts';
import { eventData, userSnapshot } from '../core/jobs/snapshots.ts';
import type { Subscriber } from '../jobs/subscriber.ts';
import { directMessage } from './messages.ts';
import { DiscordError } from './rest.ts';
import { findMember, removeMember, setRole } from './server.ts';
import { plain } from './text.ts';

interface Linked {
  discord_id: string;
}

const fromLinkedUser = (fields: Record<string, SQLWrapper>, condition?: SQL): SQL =>
  userSnapshot({ discord_id: users.discord_id, ...fields }, sql`${users.discord_id} is not null`, condition);

/** The role follows the account as it is when the job runs, so jobs that overtake each other agree. */
export const roleSubscriber = (roleId: string): Subscriber<Linked> => ({
  name: 'discord.role',
  events: ['user.approved', 'user.linked', 'user.unlinked', 'user.suspended', 'user.restored', 'user.deleted'],
  snapshot: () => fromLinkedUser({}, sql`${users.approved_at} is not null`),
  run: async (ctx, { payload: { discord_id } }) =>
    setRole(ctx, discord_id, roleId, (await findLinkedStatus(ctx, discord_id)) === 'active'),
});

export const newsSubscriber: Subscriber<Linked> = {
  name: 'discord.news',
  events: ['user.approved', 'invite.granted'],
  personal: true,
  snapshot: () =>
    fromLinkedUser(
      {},
      sql`${users.status} = 'active' and (${events.type} = 'user.approved' or ${users.can_invite} and ${eventData('amount')} > 0)`,
    ),
  async run(ctx, { id, event, payload }) {
    const { t, settings } = ctx;
    const n = Number(event.data.amount);
    const grant =
      n === 1
        ? t('You have a new invite for {site}. Use it with `/invite create`.')
        : t('You have {n} new invites for {site}. Use them with `/invite create`.', { n });
    const approval = t('Your application was approved. Welcome to {site}! Log in at {url}', {
      url: `${settings.PUBLIC_URL}/login`,
    });
    await directMessage(ctx, payload.discord_id, id, event.type === 'user.approved' ? approval : grant);
  },
};

/** One job, because the message must come first: after the removal there is no shared server to send it through. */
export const farewellSubscriber: Subscriber<Linked & { applied_at: number; reason: string | null; told?: boolean }> = {
  name: 'discord.farewell',
  events: ['user.denied'],
  snapshot: () => fromLinkedUser({ applied_at: users.created_at, reason: events.reason }),
  async run(ctx, { id, payload, savePayload }) {
    const { discord_id, applied_at, reason, told } = payload;
    if (!told) {
      const words = [ctx.t("We're sorry, your application to {site} was denied."), reason && `>>> ${plain(reason)}`];
      await directMessage(ctx, discord_id, id, words.filter(Boolean).join('\n')).catch((error) => {
        if (!(error instanceof DiscordError && error.permanent)) throw error;
      });
      await savePayload({ ...payload, reason: null, told: true });
    }
    const [member, appliedAgain] = await Promise.all([findMember(ctx, discord_id), findLinkedStatus(ctx, discord_id)]);
    const cameToApply = member?.joined_at && Date.parse(member.joined_at) >= applied_at;
    if (cameToApply && !appliedAgain) await removeMember(ctx, discord_id, 'Application denied');
  },
};
