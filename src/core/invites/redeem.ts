import { type SQL, sql } from 'drizzle-orm';
import { db, only, type Statement } from '../../db/query.ts';
import { rule } from '../../db/rule.ts';
import type { UserId } from '../accounts/user.ts';
import type { Context } from '../context.ts';
import { invites } from './invites.sql.ts';
import { ofInvite } from './status.ts';

/** What an invite gives. None of it can change, but its code can pass to another invite, which `isUnchanged` rules out. */
export const selectTerms = (which: SQL) =>
  only(db.select().from(invites).where(which)).map((invite) => ({
    ...invite,
    isUnchanged: rule(sql`${ofInvite(which, invites.id)} = ${invite.id}`, 'INVITE_NOT_FOUND', { field: 'invite_code' }),
  }));

/** Where someone goes once they are in. */
export const destination = (ctx: Context, invite?: { code: string; redirect_to: string | null }): string =>
  (invite?.redirect_to ?? ctx.settings.WELCOME_URL).replaceAll('{code}', invite?.code ?? '');

export function spendUse(ctx: Context, which: SQL, userId: UserId): Statement[] {
  return [
    db.run(
      sql`insert into invite_uses (invite_id, id, user_id, used_at) select id, ${ctx.newId()}, ${userId}, ${ctx.now()} from invites where ${which}`,
    ),
    db.run(
      sql`update invites set uses = uses + 1, ended = iif(uses + 1 = max_uses, 'used', null),
        ended_at = iif(uses + 1 = max_uses, ${ctx.now()}, null) where ${which}`,
    ),
  ];
}
