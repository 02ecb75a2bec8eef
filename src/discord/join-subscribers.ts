// Getting an applicant into the server.
import { sql } from 'drizzle-orm';
import { users } from '../core/accounts/accounts.sql.ts';
import { remindIfStalled } from '../core/applications/remind.ts';
import { isApplicant } from '../core/applications/stage.ts';
import { keepServerInvite, wantsServerInvite } from '../core/discord-accounts/server-invites.ts';
import { fromUser } from '../core/jobs/snapshots.ts';
import { events } from '../db/change.sql.ts';
import type { Subscriber } from '../jobs/subscriber.ts';
import { DAY } from '../settings/duration.ts';
import { mintInvite, revokeInvite } from './server.ts';

export const mintSubscriber: Subscriber = {
  name: 'discord.mint',
  events: ['user.registered', 'server_invite.requested'],
  // The first admin is in the server already.
  freeze: () => fromUser({}, sql`${users.link_nonce} is not null`),
  async run(ctx, { event }) {
    const id = event.user_id ?? '';
    if (!(await wantsServerInvite(ctx, id))) return;
    const invite = await mintInvite(ctx);
    if (!(await keepServerInvite(ctx, id, event, invite))) await revokeInvite(ctx, invite.code);
  },
};

/** A server holds only 1,000 invites, and an unused one would let someone else in. */
export const revokeSubscriber: Subscriber<{ code: string }> = {
  name: 'discord.revoke',
  events: ['server_invite.requested', 'user.linked', 'user.denied', 'user.suspended', 'user.deleted'],
  freeze: () => sql`(select json_object('code', code) from server_invites where user_id = ${events.user_id})`,
  run: (ctx, { payload }) => revokeInvite(ctx, payload.code),
};

export const reminderSubscriber: Subscriber = {
  name: 'discord.reminder',
  events: ['user.registered'],
  lane: 'bulk',
  freeze: () => fromUser({}, isApplicant),
  dueAt: (ctx) => sql`${ctx.now() + 2 * DAY}`,
  run: (ctx, { event }) => remindIfStalled(ctx, event.user_id ?? ''),
};
