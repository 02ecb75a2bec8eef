// Jobs that update the Discord server, or message the user, when a linked account changes.

import { type SQL, type SQLWrapper, sql } from 'drizzle-orm';
import { events } from '../core/engine/events/events.sql.ts';
import type { Subscriber } from '../core/engine/jobs/subscriber.ts';
import { eventData } from '../core/engine/jobs/subscriber.ts';
import { InvitesGranted } from '../core/features/allowance/events.ts';
import { DiscordLinked, DiscordUnlinked } from '../core/features/discord-accounts/events.ts';
import { findLinkedStatus } from '../core/features/discord-accounts/link-details.ts';
import { noticeIsStillTrue } from '../core/features/membership/announce.ts';
import { UserExpired, UserExpiring, UserRenewed } from '../core/features/membership/events.ts';
import { UserRestored, UserSuspended } from '../core/features/moderation/events.ts';
import { UserApproved, UserDeleted, UserDenied } from '../core/model/users/events.ts';
import { userSnapshot } from '../core/model/users/snapshots.ts';
import { isActiveAt } from '../core/model/users/status.ts';
import { users } from '../core/model/users/users.sql.ts';
import { sendDirectMessage } from './messages.ts';
import { DiscordError } from './rest.ts';
import { findMember, removeMember, setRole } from './server.ts';
import { escapeMarkdown, timestamp } from './text.ts';

interface LinkedUserPayload {
  discord_id: string;
}

const linkedUserSnapshot = (fields: Record<string, SQLWrapper>, condition?: SQL): SQL =>
  userSnapshot({ discord_id: users.discord_id, ...fields }, sql`${users.discord_id} is not null`, condition);

/** Sets the role from the account's status when the job runs, so jobs that run out of order give the same result. */
export const memberRoleSubscriber = (roleId: string): Subscriber<LinkedUserPayload> => ({
  name: 'discord.role',
  events: [
    UserApproved,
    DiscordLinked,
    DiscordUnlinked,
    UserSuspended,
    UserRestored,
    UserExpired,
    UserRenewed,
    UserDeleted,
  ],
  snapshot: () => linkedUserSnapshot({}, sql`${users.approved_at} is not null`),
  run: async (ctx, { payload: { discord_id } }) =>
    setRole(ctx, discord_id, roleId, (await findLinkedStatus(ctx, discord_id)) === 'active'),
});

export const notificationSubscriber: Subscriber<LinkedUserPayload> = {
  name: 'discord.news',
  events: [UserApproved, InvitesGranted],
  personal: true,
  snapshot: (ctx) =>
    linkedUserSnapshot(
      {},
      sql`${isActiveAt(ctx.now())} and (${events.type} = 'user.approved' or ${users.can_invite} and ${eventData('amount')} > 0)`,
    ),
  async run(ctx, { id, event, payload }) {
    const { t, settings } = ctx;
    const n = Number(event.data.amount);
    const grantMessage =
      n === 1
        ? t('You have a new invite for {site}. Use it with `/invite create`.')
        : t('You have {n} new invites for {site}. Use them with `/invite create`.', { n });
    const approvalMessage = t('Your application was approved. Welcome to {site}! Log in at {url}', {
      url: `${settings.PUBLIC_URL}/login`,
    });
    await sendDirectMessage(
      ctx,
      payload.discord_id,
      id,
      event.type === 'user.approved' ? approvalMessage : grantMessage,
    );
  },
};

export const expiryNoticeSubscriber: Subscriber<LinkedUserPayload & { expires_at: number }> = {
  name: 'discord.expiry',
  events: [UserExpiring, UserExpired],
  personal: true,
  snapshot: () => linkedUserSnapshot({ expires_at: users.expires_at }),
  async run(ctx, { id, event, payload: { discord_id, expires_at } }) {
    const hasExpired = event.type === 'user.expired';
    if (!(await noticeIsStillTrue(ctx, event.user_id ?? '', hasExpired ? 'expired' : 'active', expires_at))) return;
    const message = hasExpired
      ? ctx.t('Your {site} membership has expired. To come back, ask an admin to extend it.')
      : ctx.t('Your {site} membership ends {when}. To stay, ask an admin to extend it.', {
          when: timestamp(expires_at),
        });
    await sendDirectMessage(ctx, discord_id, id, message);
  },
};

/**
 * Tells a denied applicant, and then removes them from the server. Both steps are in one job because the message must
 * go first: the bot can only message someone who shares a server with it. `told` records that it was sent.
 */
export const denialSubscriber: Subscriber<
  LinkedUserPayload & { applied_at: number; reason: string | null; told?: boolean }
> = {
  name: 'discord.farewell',
  events: [UserDenied],
  snapshot: () => linkedUserSnapshot({ applied_at: users.created_at, reason: events.reason }),
  async run(ctx, { id, payload, savePayload }) {
    const { discord_id, applied_at, reason, told } = payload;
    if (!told) {
      const lines = [
        ctx.t("We're sorry, your application to {site} was denied."),
        reason && `>>> ${escapeMarkdown(reason)}`,
      ];
      await sendDirectMessage(ctx, discord_id, id, lines.filter(Boolean).join('\n'), { isLast: true }).catch(
        (error) => {
          if (!(error instanceof DiscordError && error.options.permanent)) throw error;
        },
      );
      await savePayload({ ...payload, reason: null, told: true });
    }
    const [member, appliedAgain] = await Promise.all([findMember(ctx, discord_id), findLinkedStatus(ctx, discord_id)]);
    const joinedAfterApplying = member?.joined_at && Date.parse(member.joined_at) >= applied_at;
    if (joinedAfterApplying && !appliedAgain) await removeMember(ctx, discord_id, 'Application denied');
  },
};
