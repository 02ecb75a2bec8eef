import { eq, type SQL, sql } from 'drizzle-orm';
import { change } from '../../db/change.ts';
import type { StoredEvent } from '../../db/events.ts';
import { asFlag, db, values } from '../../db/query.ts';
import { read } from '../../db/read.ts';
import { rule } from '../../db/rule.ts';
import { unlessRefused } from '../../refusal.ts';
import { DAY } from '../../settings/duration.ts';
import { type Actor, system } from '../access/caller.ts';
import { ownsAccount } from '../access/rules.ts';
import { users } from '../accounts/accounts.sql.ts';
import { ofUser } from '../accounts/user.ts';
import type { Context } from '../context.ts';
import { type Limit, limit } from '../rate-limits/rate-limit.ts';
import { serverInvites } from './discord-accounts.sql.ts';
import { isUnlinked } from './link.ts';

/** Each lets one person in, hence the tight limit. */
export const serverInviteLimit = (ctx: Context, id: SQL): Limit => limit(ctx, 'server invites', id, 3, 7 * DAY);

/** Asks for a server invite in place of the last. */
export function requestServerInvite(ctx: Context, actor: Actor): Promise<void> {
  const requests = serverInviteLimit(ctx, actor.userId);
  return change(ctx, {
    require: [ownsAccount(actor), isUnlinked(actor.userId), requests.hasRoom],
    event: { type: 'server_invite.requested', by: actor, userId: actor.userId },
    write: [requests.count()],
    afterJobs: [db.delete(serverInvites).where(eq(serverInvites.user_id, actor.userId))],
  });
}

const lacksOne = (id: string): SQL =>
  sql`${ofUser(id, sql`${users.status} in ('pending', 'active') and ${users.discord_id} is null`)}
    and not exists (select 1 from server_invites where user_id = ${id})`;

export const wantsServerInvite = async (ctx: Context, id: string): Promise<boolean> =>
  (await read(ctx, { result: values({ wanted: asFlag(lacksOne(id)) }) })).wanted;

/** Stores a minted invite, or answers false if it is no longer wanted and should be revoked. */
export function keepServerInvite(
  ctx: Context,
  id: string,
  cause: StoredEvent,
  invite: { code: string; expires_at: Date },
): Promise<boolean> {
  const kept = change(ctx, {
    require: rule(lacksOne(id), 'NOT_FOUND'),
    event: {
      type: 'server_invite.minted',
      by: system(ctx),
      userId: id,
      data: { first: cause.type === 'user.registered' },
    },
    write: [db.insert(serverInvites).values({ user_id: id, ...invite })],
  });
  return unlessRefused(kept, 'NOT_FOUND');
}

/** Records server invites that were revoked because the bot did not make them, each with its maker's id. */
export const recordRevoked = (ctx: Context, revoked: { code: string; maker: string }[]): Promise<void> =>
  change(ctx, {
    event: {
      type: 'server_invite.revoked',
      by: system(ctx),
      data: { codes: revoked.map(({ code }) => code), makers: revoked.map(({ maker }) => maker) },
    },
  });
