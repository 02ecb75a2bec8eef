import { type SQL, type SQLWrapper, sql } from 'drizzle-orm';
import { type Rules, rule, type Standing } from '../../db/rule.ts';
import { phrase } from '../../wording/translate.ts';
import { type Actor, activeRank } from '../access/caller.ts';
import { adminRank } from '../access/roles.ts';
import { users } from '../accounts/accounts.sql.ts';
import { ofUser } from '../accounts/user.ts';
import type { Context } from '../context.ts';
import { sha256 } from '../secrets.ts';

export const KEY_PREFIX = 'glk_';

/** A session's token is shorter, so none is ever taken for a key. */
export const isKey = (token: string): boolean => token.startsWith(KEY_PREFIX) && token.length === 47;

export const keyIsLive = (id: SQLWrapper | string): SQL =>
  sql`exists (select 1 from api_keys where id = ${id} and revoked_at is null)`;

export const namedKey = (id: SQLWrapper): SQL =>
  sql`(select json_object('id', named.id, 'name', named.name) from api_keys named where named.id = ${id})`;

function mayBeActedFor(id: string): Rules {
  const status = ofUser(id, users.status);
  return [
    rule(sql`${status} != 'deleted'`, 'NOT_FOUND', { message: phrase('No member matches the Guestlist-User header.') }),
    rule(sql`${ofUser(id, users.role)} != 'admin'`, 'FORBIDDEN', {
      message: phrase("An API key can't act as an admin."),
    }),
    rule(sql`${status} != 'suspended'`, 'ACCOUNT_SUSPENDED'),
    rule(sql`${status} = 'active'`, 'ACCOUNT_PENDING'),
  ];
}

/** An application with its key, alone or for one member, and the rules that bind whatever it asks. */
export function keyHolder(ctx: Context, key: string, memberId?: string): { actor: Actor; standing: Standing } {
  const hash = sha256(key);
  const ofKey = (column: string) =>
    sql`(select ${sql.raw(column)} from api_keys where key_hash = ${hash} and revoked_at is null)`;
  const [agentId, canWrite] = [ofKey('id'), ofKey('not read_only')];
  const isAlone = memberId === undefined;
  const userId = isAlone ? sql`null` : sql`${memberId}`;
  return {
    actor: {
      userId,
      agentId,
      // Standing holds in every batch, so the rank need not ask again whether the key works.
      rank: isAlone ? adminRank(ctx) : activeRank(ctx, userId),
      surface: 'api',
      key: { id: agentId, isAlone, canWrite },
    },
    standing: {
      toRead: [
        rule(sql`${agentId} is not null`, 'UNAUTHENTICATED', {
          message: phrase('This API key is invalid or has been revoked.'),
        }),
        !isAlone && mayBeActedFor(memberId),
      ],
      toChange: rule(canWrite, 'FORBIDDEN', { message: phrase('This API key is read-only.') }),
    },
  };
}
