import type { SQL } from 'drizzle-orm';
import { eq, sql } from 'drizzle-orm';
import type { Row } from '../../../db/row.ts';
import { rowWhere } from '../../../db/row.ts';
import type { WithClock } from '../../engine/context.ts';
import { accountAnsweringFor } from '../../model/users/delegation.ts';
import type { Status } from '../../model/users/status.ts';
import { statusAt } from '../../model/users/status.ts';
import { serverInvites } from './discord-accounts.sql.ts';

export interface DiscordAccount {
  id: string;
  name: string;
}

/** The id of the user who has linked this Discord account, or null. */
export const userIdByDiscordId = (discordId: string): SQL =>
  sql`(select id from users where discord_id = ${discordId})`;

/** The status of that account, or null if there is none. */
export const discordUserStatus = (ctx: WithClock, discordId: SQL | string): SQL<Status | 'deleted' | null> =>
  sql`(select ${statusAt(ctx.now())} from users where id = ${accountAnsweringFor(discordId)})`;

/** The server invite that was created for a user who has not linked Discord yet. */
export const serverInviteOf = ({ id }: { id: SQL | string }): Row<typeof serverInvites> =>
  rowWhere(serverInvites, eq(serverInvites.user_id, id));
