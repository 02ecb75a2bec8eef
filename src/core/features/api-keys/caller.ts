import { isNull, ne, not, sql } from 'drizzle-orm';
import { rowWhere } from '../../../db/row.ts';
import { phrase } from '../../../wording/translate.ts';
import type { ApiKeyCaller } from '../../engine/callers/caller.ts';
import { adminRank } from '../../engine/callers/roles.ts';
import type { Context } from '../../engine/context.ts';
import type { Rules } from '../../engine/rule.ts';
import { rule } from '../../engine/rule.ts';
import { sha256 } from '../../engine/secrets.ts';
import { apiKeys } from '../../model/api-keys/api-keys.sql.ts';
import { isActiveKeyAt } from '../../model/api-keys/row.ts';
import { activeRank } from '../../model/users/rank.ts';
import type { UserRow } from '../../model/users/row.ts';
import { userById } from '../../model/users/row.ts';
import { lacksRequiredFactor } from '../../model/users/two-factor.ts';
import { users } from '../../model/users/users.sql.ts';
import { updateLastUse } from './last-use.ts';

export const API_KEY_PREFIX = 'glk_';

/** A session token is shorter, so it is never mistaken for an API key. */
export const looksLikeApiKey = (token: string): boolean => token.startsWith(API_KEY_PREFIX) && token.length === 47;

/** The member whom Guestlist-User names must be active, and not an admin. */
const mustBeAbleToActAs = (member: UserRow): Rules => [
  rule(member.matches(isNull(users.erased_at)), 'NOT_FOUND', {
    message: phrase('No member matches the Guestlist-User header.'),
  }),
  rule(ne(member.role, 'admin'), 'FORBIDDEN', { message: phrase("An API key can't act as an admin.") }),
  rule(not(member.isSuspended), 'ACCOUNT_SUSPENDED'),
  rule(not(member.isExpired), 'ACCOUNT_EXPIRED'),
  rule(member.isActive, 'ACCOUNT_PENDING'),
];

/** An application with its API key. With a `memberId`, it acts as that member. */
export function apiKeyCaller(
  ctx: Context,
  key: string,
  { memberId, clientIp }: { memberId?: string; clientIp?: string },
): ApiKeyCaller {
  const keyHash = sha256(key);
  const apiKey = rowWhere(apiKeys, sql`key_hash = ${keyHash} and ${isActiveKeyAt(ctx.now())}`);
  const actsAsMember = memberId !== undefined;
  const userId = actsAsMember ? sql`${memberId}` : sql`null`;
  const canWrite = apiKey.matches(not(apiKeys.read_only));
  return {
    kind: 'api_key',
    surface: 'api',
    userId,
    // Every batch checks the guards first, so the rank need not check the key again.
    rank: actsAsMember ? activeRank(ctx, userId) : adminRank(ctx),
    isEnrolling: actsAsMember ? lacksRequiredFactor(ctx, userId) : undefined,
    agentId: apiKey.get(apiKeys.id),
    rateLimitKey: key,
    keyHash,
    actsAsMember,
    canWrite,
    creatorId: apiKey.get(apiKeys.created_by_id),
    clientIp,
    recordUse: () => updateLastUse(ctx, keyHash),
    guards: {
      read: [
        rule(apiKey.exists, 'UNAUTHENTICATED', {
          message: phrase('This API key is invalid, has expired or has been revoked.'),
        }),
        actsAsMember && mustBeAbleToActAs(userById(ctx, memberId)),
      ],
      change: rule(canWrite, 'FORBIDDEN', { message: phrase('This API key is read-only.') }),
    },
  };
}
