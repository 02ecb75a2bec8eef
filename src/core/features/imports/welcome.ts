// How imported members get a password.

import type { SQL } from 'drizzle-orm';
import { and, isNotNull, isNull, not, sql } from 'drizzle-orm';
import type { Statement } from '../../../db/query.ts';
import { db } from '../../../db/query.ts';
import { selectAll, selectValue } from '../../../db/select.ts';
import { listOf } from '../../../db/sql.ts';
import { systemCaller } from '../../engine/callers/caller.ts';
import type { Context } from '../../engine/context.ts';
import { thisChange } from '../../engine/events/this-change.ts';
import { mustSendMail } from '../../engine/jobs/mail.ts';
import { change } from '../../engine/operations/change.ts';
import { isActiveAt } from '../../model/users/status.ts';
import { hasPasskey } from '../../model/users/two-factor.ts';
import { users } from '../../model/users/users.sql.ts';
import { tokenUrl } from '../accounts/tokens.ts';
import { ImportRequested, UserWelcomed } from './events.ts';

const needsPassword = (ctx: Context, ids: string[]): SQL =>
  sql`${users.id} in ${listOf(ids)} and ${isActiveAt(ctx.now())} and ${users.password_hash} is null and ${users.external_id} is null and not ${hasPasskey(users.id)}`;

const ensureResetNonces = (ctx: Context, ids: string[]): Statement =>
  db
    .update(users)
    .set({ reset_nonce: sql`lower(hex(randomblob(6)))` })
    .where(and(needsPassword(ctx, ids), isNull(users.reset_nonce)));

/** Mails a link to those of these members who have no password, at most once each. It returns how many are mailed. */
export function sendWelcomeMails(ctx: Context, ids: string[]): Promise<number> {
  const hasBeenMailed = sql`exists (select 1 from events earlier where earlier.user_id = ${users.id} and +earlier.type = ${UserWelcomed.type})`;
  return change(ctx, systemCaller(ctx, 'cli'), {
    require: mustSendMail(ctx),
    events: [
      ImportRequested({ data: { mail: true } }),
      UserWelcomed({
        forEach: users,
        when: and(needsPassword(ctx, ids), isNotNull(users.email), not(hasBeenMailed)),
        userId: users.id,
      }),
    ],
    write: ensureResetNonces(ctx, ids),
    result: selectValue(sql<number>`(select count(user_id) from ${thisChange.userIds})`),
    bulk: true,
  });
}

/** A link for each of these members who has no password, for the operator to hand over. */
export const createWelcomeLinks = (
  ctx: Context,
  ids: string[],
): Promise<[name: string, email: string, url: string][]> =>
  change(ctx, systemCaller(ctx, 'cli'), {
    events: [ImportRequested({ data: { links: true } })],
    write: ensureResetNonces(ctx, ids),
    result: selectAll(
      { id: users.id, name: users.name, email: users.email, nonce: users.reset_nonce },
      { from: users, where: needsPassword(ctx, ids) },
    ).map((members) =>
      members.map(({ id, name, email, nonce }) => [
        name ?? '',
        email ?? '',
        tokenUrl(ctx, 'password', id, nonce ?? '', ctx.now()),
      ]),
    ),
  });
