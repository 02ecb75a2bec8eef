// Invites, the approvals and roles that wait for a confirmed email, password reset links and referral links all take
// effect some time after a person, the grantor, authorized them. Each works only while the grantor could still do the
// same thing now.

import type { SQL, SQLWrapper } from 'drizzle-orm';
import { and, eq, or, sql } from 'drizzle-orm';
import { rowWhere } from '../../../db/row.ts';
import { rankOf } from '../../engine/callers/roles.ts';
import type { WithSettings } from '../../engine/context.ts';
import { apiKeys } from '../api-keys/api-keys.sql.ts';
import { isActiveKeyAt } from '../api-keys/row.ts';
import { isActiveAt, statusAt } from './status.ts';

type CouldStill = (grantor: { rank: SQL; canInvite: SQL }) => SQL;

/** Who may have granted it, by kind. An id that is null, or that names nothing, matches no one. */
interface Grantors {
  /** An account, which must be active. `couldStill` gets its columns as they are now. */
  user?: { id: SQLWrapper | string; couldStill: CouldStill };
  /** An API key, which must be neither revoked nor expired. */
  apiKey?: { id: SQLWrapper | string; couldStill?: SQL };
  /** Someone in Discord. They need no account, but if they have one it must not be suspended or expired, and must meet `couldStill`. */
  discordUser?: { id: SQLWrapper | string; couldStill: CouldStill };
}

export function hasDelegatedAuthority(
  ctx: WithSettings,
  at: SQLWrapper | number,
  { user, apiKey, discordUser }: Grantors,
): SQL {
  const grantor = { rank: rankOf(ctx, sql`grantor.role`), canInvite: sql`grantor.can_invite` };
  const byUser =
    user &&
    sql`exists (select 1 from users grantor where grantor.id = ${user.id} and ${isActiveAt(at, 'grantor')} and ${user.couldStill(grantor)})`;
  const byApiKey =
    apiKey && and(rowWhere(apiKeys, eq(apiKeys.id, apiKey.id)).matches(isActiveKeyAt(at)), apiKey.couldStill);
  const byDiscordUser =
    discordUser &&
    sql`not exists (select 1 from users grantor where grantor.id = ${accountAnsweringFor(discordUser.id)}
      and (${statusAt(at, 'grantor')} not in ('suspended', 'expired') and ${discordUser.couldStill(grantor)}) is not true)`;
  return or(byUser, byApiKey, byDiscordUser) ?? sql`false`;
}

/** The account that answers for a Discord user: the one that is linked, or else the one that last was. */
export const accountAnsweringFor = (discordId: SQLWrapper | string): SQL =>
  sql`coalesce((select id from users where discord_id = ${discordId}), (select user_id from past_discord_links where discord_id = ${discordId}))`;
