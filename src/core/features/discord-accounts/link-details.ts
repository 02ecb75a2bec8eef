import { eq } from 'drizzle-orm';
import { asBoolean, asValue } from '../../../db/fields.ts';
import { combine } from '../../../db/query.ts';
import { selectFirst, selectValue } from '../../../db/select.ts';
import type { Context } from '../../engine/context.ts';
import { operation } from '../../engine/operations/operation.ts';
import { read } from '../../engine/operations/read.ts';
import { userById } from '../../model/users/row.ts';
import { statusAt } from '../../model/users/status.ts';
import { users } from '../../model/users/users.sql.ts';
import { linkCode } from './code.ts';
import { serverInvites } from './discord-accounts.sql.ts';
import { discordUserStatus, serverInviteOf } from './row.ts';

/** What someone needs in order to link Discord: their code, and their server invite if they have one. */
export interface LinkDetails {
  code?: string;
  serverInvite?: { code: string; isExpired: boolean };
}

/** The caller's own. For a caller with no account, such as a status link after the decision, it is empty. */
export const getLinkDetails = operation('anyone', async (ctx, caller): Promise<LinkDetails> => {
  const user = userById(ctx, caller.userId);
  const { nonce, hash, invite } = await read(ctx, caller, {
    result: combine({
      nonce: selectValue(asValue<string | null>(user.get(users.link_nonce))),
      hash: selectValue(asValue<string | null>(user.get(users.link_code_hash))),
      invite: selectFirst({ code: serverInvites.code, expires_at: serverInvites.expires_at }, serverInviteOf(user)),
    }),
  });
  return {
    code: nonce ? linkCode(ctx, nonce, hash) : undefined,
    serverInvite: invite && { code: invite.code, isExpired: invite.expires_at.getTime() <= ctx.now() },
  };
});

/** The status of the account that a Discord id is linked to now, if there is one. */
export async function findLinkedStatus(ctx: Context, discordId: string) {
  const user = await ctx.db.read(
    selectFirst({ status: statusAt(ctx.now()) }, { from: users, where: eq(users.discord_id, discordId) }),
  );
  return user?.status;
}

/** It says why someone in Discord has no rank. */
export const discordUserHasExpired = (ctx: Context, discordId: string): Promise<boolean> =>
  ctx.db.read(selectValue(asBoolean(eq(discordUserStatus(ctx, discordId), 'expired'))));
