// How imported members come by a password.

import { and, isNull, type SQL, sql } from 'drizzle-orm';
import { change } from '../../db/change.ts';
import { subjectsOf } from '../../db/events.ts';
import { asValue, db, listOf, rows, type Statement, values } from '../../db/query.ts';
import { system } from '../access/caller.ts';
import { users } from '../accounts/accounts.sql.ts';
import { canMail } from '../accounts/confirm.ts';
import { tokenUrl } from '../accounts/tokens.ts';
import type { Context } from '../context.ts';

const lacksPassword = (ids: string[]): SQL =>
  sql`${users.id} in ${listOf(ids)} and +${users.status} = 'active' and ${users.password_hash} is null and ${users.external_id} is null`;

const giveNonces = (ids: string[]): Statement =>
  db
    .update(users)
    .set({ reset_nonce: sql`lower(hex(randomblob(6)))` })
    .where(and(lacksPassword(ids), isNull(users.reset_nonce)));

/** Mails a link to those of these members who have no password, each at most once. It gives their number. */
export function welcomeByMail(ctx: Context, ids: string[]): Promise<number> {
  const by = system(ctx, 'cli');
  const wasNotMailed = sql`not exists (select 1 from events earlier where earlier.user_id = ${users.id} and +earlier.type = 'user.welcomed')`;
  return change(ctx, {
    require: canMail(ctx),
    event: { type: 'import.requested', by, data: { mail: true } },
    also: [
      {
        type: 'user.welcomed',
        by,
        userId: users.id,
        for: sql`from ${users} where ${lacksPassword(ids)} and ${wasNotMailed}`,
      },
    ],
    write: [giveNonces(ids)],
    result: ({ changeId }) =>
      values({ n: asValue<number>(sql`(select count(user_id) from ${subjectsOf(changeId, 'user_id')})`) }).map(
        ({ n }) => n,
      ),
    bulk: true,
  });
}

/** A link for each of these members who has no password, to hand over. */
export const welcomeLinks = (ctx: Context, ids: string[]): Promise<[name: string, email: string, url: string][]> =>
  change(ctx, {
    event: { type: 'import.requested', by: system(ctx, 'cli'), data: { links: true } },
    write: [giveNonces(ids)],
    result: rows(
      db
        .select({ id: users.id, name: users.name, email: users.email, nonce: users.reset_nonce })
        .from(users)
        .where(lacksPassword(ids)),
    ).map((found) =>
      found.map(({ id, name, email, nonce }) => [
        name ?? '',
        email ?? '',
        tokenUrl(ctx, 'password', id, nonce ?? '', ctx.now()),
      ]),
    ),
  });
