import type { SQL } from 'drizzle-orm';
import { not, sql } from 'drizzle-orm';
import { asBoolean } from '../../../db/fields.ts';
import { db } from '../../../db/query.ts';
import { selectValue } from '../../../db/select.ts';
import { allOf } from '../../../db/sql.ts';
import { unlessRefused } from '../../../refusal.ts';
import { DAY } from '../../../settings/duration.ts';
import { systemCaller } from '../../engine/callers/caller.ts';
import type { Context } from '../../engine/context.ts';
import type { StoredEvent } from '../../engine/events/events.sql.ts';
import { change } from '../../engine/operations/change.ts';
import type { OperationCaller } from '../../engine/operations/operation.ts';
import { operation } from '../../engine/operations/operation.ts';
import type { RateLimit } from '../../engine/rate-limits/rate-limit.ts';
import { rateLimit } from '../../engine/rate-limits/rate-limit.ts';
import { rule } from '../../engine/rule.ts';
import { UserRegistered } from '../../model/users/events.ts';
import type { UserRow } from '../../model/users/row.ts';
import { userById } from '../../model/users/row.ts';
import { isPendingOrActiveAt } from '../../model/users/status.ts';
import { users } from '../../model/users/users.sql.ts';
import { serverInvites } from './discord-accounts.sql.ts';
import { ServerInviteCreated, ServerInviteRequested, ServerInvitesRevoked } from './events.ts';
import { mustNotBeLinked } from './link.ts';
import { serverInviteOf } from './row.ts';

/** Each server invite lets one person into the Discord server, so the limit is tight. */
export const serverInviteLimit = (ctx: Context, user: UserRow): RateLimit =>
  rateLimit(ctx, { name: 'server invites', of: sql`${user.id}`, max: 3, per: 7 * DAY });

/** Asks for a new server invite. Jobs revoke the old one and create the new one. */
function replaceServerInvite(ctx: Context, caller: OperationCaller): Promise<void> {
  const user = userById(ctx, caller.userId);
  const requests = serverInviteLimit(ctx, user);
  return change(ctx, caller, {
    require: [mustNotBeLinked(user), requests.mustHaveRoom],
    events: [ServerInviteRequested({ userId: user.id })],
    write: requests.count(),
    afterJobs: serverInviteOf(user).delete(),
  });
}

export const requestServerInvite = operation('member', replaceServerInvite);
export const requestApplicantServerInvite = operation('applicant', replaceServerInvite);

const isWaitingForServerInvite = (ctx: Context, user: UserRow): SQL =>
  allOf(
    user.matches(sql`${isPendingOrActiveAt(ctx.now())} and ${users.discord_id} is null`),
    not(serverInviteOf(user).exists),
  );

export const userNeedsServerInvite = (ctx: Context, id: string): Promise<boolean> =>
  ctx.db.read(selectValue(asBoolean(isWaitingForServerInvite(ctx, userById(ctx, id)))));

/** Stores a server invite that Discord has created. It returns false if it is no longer needed and should be revoked. */
export function saveServerInvite(
  ctx: Context,
  userId: string,
  cause: StoredEvent,
  invite: { code: string; expires_at: Date },
): Promise<boolean> {
  const saved = change(ctx, systemCaller(ctx), {
    require: rule(isWaitingForServerInvite(ctx, userById(ctx, userId)), 'NOT_FOUND'),
    events: [ServerInviteCreated({ userId, data: { first: cause.type === UserRegistered.type } })],
    write: db.insert(serverInvites).values({ user_id: userId, ...invite }),
  });
  return unlessRefused(saved, 'NOT_FOUND');
}

/** Records server invites that were revoked because the bot did not create them. */
export const recordRevokedInvites = (ctx: Context, revoked: { code: string; creatorId: string }[]): Promise<void> =>
  change(ctx, systemCaller(ctx), {
    events: [
      ServerInvitesRevoked({
        data: { codes: revoked.map(({ code }) => code), makers: revoked.map(({ creatorId }) => creatorId) },
      }),
    ],
  });
