// Jobs that get an applicant into the Discord server.

import { sql } from 'drizzle-orm';
import { events } from '../core/engine/events/events.sql.ts';
import type { Subscriber } from '../core/engine/jobs/subscriber.ts';
import { remindIfNotLinked } from '../core/features/applications/remind.ts';
import { DiscordLinked, ServerInviteRequested } from '../core/features/discord-accounts/events.ts';
import { saveServerInvite, userNeedsServerInvite } from '../core/features/discord-accounts/server-invites.ts';
import { UserSuspended } from '../core/features/moderation/events.ts';
import { UserDeleted, UserDenied, UserRegistered } from '../core/model/users/events.ts';
import { isApplicant } from '../core/model/users/row.ts';
import { userSnapshot } from '../core/model/users/snapshots.ts';
import { users } from '../core/model/users/users.sql.ts';
import { DAY } from '../settings/duration.ts';
import { createServerInvite, revokeServerInvite } from './server.ts';

export const createServerInviteSubscriber: Subscriber = {
  name: 'discord.mint',
  events: [UserRegistered, ServerInviteRequested],
  // Skips the first admin, who has no link code and is already in the server.
  snapshot: () => userSnapshot({}, sql`${users.link_nonce} is not null`),
  async run(ctx, { event }) {
    const id = event.user_id ?? '';
    if (!(await userNeedsServerInvite(ctx, id))) return;
    const invite = await createServerInvite(ctx);
    if (!(await saveServerInvite(ctx, id, event, invite))) await revokeServerInvite(ctx, invite.code);
  },
};

/** A server can have only 1,000 invites, and an unused one would let someone else in. */
export const revokeServerInviteSubscriber: Subscriber<{ code: string }> = {
  name: 'discord.revoke',
  events: [ServerInviteRequested, DiscordLinked, UserDenied, UserSuspended, UserDeleted],
  snapshot: () => sql`(select json_object('code', code) from server_invites where user_id = ${events.user_id})`,
  run: (ctx, { payload }) => revokeServerInvite(ctx, payload.code),
};

export const reminderSubscriber: Subscriber = {
  name: 'discord.reminder',
  events: [UserRegistered],
  lane: 'bulk',
  snapshot: () => userSnapshot({}, isApplicant),
  dueAt: (ctx) => sql`${ctx.now() + 2 * DAY}`,
  run: (ctx, { event }) => remindIfNotLinked(ctx, event.user_id ?? ''),
};
