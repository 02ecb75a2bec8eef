import { type SQL, sql } from 'drizzle-orm';
import { db, only, type Statement } from '../../db/query.ts';
import { rule } from '../../db/rule.ts';
import type { UserId } from '../accounts/user.ts';
import type { Context } from '../context.ts';
import { invites, inviteUses } from './invites.sql.ts';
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
  const isLast = sql`${invites.uses} + 1 = ${invites.max_uses}`;
  return [
    db.insert(inviteUses).values({
      invite_id: ofInvite(which, invites.id),
      id: ctx.newId(),
      user_id: userId,
      used_at: new Date(ctx.now()),
    }),
    db
      .update(invites)
      .set({
        uses: sql`${invites.uses} + 1`,
        ended: sql`iif(${isLast}, 'used', null)`,
        ended_at: sql`iif(${isLast}, ${ctx.now()}, null)`,
      })
      .where(which),
  ];
}
