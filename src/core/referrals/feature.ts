import type { SQL } from 'drizzle-orm';
import { and, eq, ne, or, sql } from 'drizzle-orm';
import * as z from 'zod';
import type { Statement, Statements } from '../../db/query.ts';
import { db } from '../../db/query.ts';
import { selectAll } from '../../db/select.ts';
import { allOf } from '../../db/sql.ts';
import { users } from '../accounts/accounts.sql.ts';
import type { UserRow } from '../accounts/row.ts';
import { userById } from '../accounts/row.ts';
import type { Context } from '../context.ts';
import { events } from '../events/events.sql.ts';
import { defineFeature, exportSection } from '../feature.ts';
import { eventData } from '../jobs/snapshots.ts';
import { ERASED_PREFIX } from './erased.ts';
import * as referralEvents from './events.ts';
import { referralFields, referralShape } from './list.ts';
import { referrals, referrers, tokenGrants } from './referrals.sql.ts';

/** Their events hold Discord ids. There is no index on those, so this reads every referral event if they had linked one. */
function eraseFromEvents(discordId: SQL): Statement {
  const types = Object.values(referralEvents).map(({ type }) => type);
  return db
    .update(events)
    .set({
      data: sql`replace(${events.data}, json_quote(${discordId}), '""')`,
      agent_id: sql`nullif(${events.agent_id}, ${discordId})`,
      reason: null,
    })
    .where(
      allOf(
        sql`${events.type} in (select value from json_each(iif(${discordId} is not null, ${JSON.stringify(types)}, '[]')))`,
        sql`${discordId} in (${eventData('inviter_id')}, ${eventData('invitee_id')})`,
      ),
    );
}

/** Their open referrals are made due, and the next check fails them. */
function erase(ctx: Context, user: UserRow): Statements {
  const discordId = user.get(users.discord_id);
  const check_at = sql`min(${referrals.check_at}, ${ctx.now()})`;
  const [asInvitee, asInviter] = [eq(referrals.invitee_id, discordId), eq(referrals.inviter_id, discordId)];
  return [
    eraseFromEvents(discordId),
    db.delete(referrals).where(allOf(asInvitee, eq(sql`+${referrals.status}`, 'reserved'))),
    db
      .update(referrals)
      .set({
        invitee_id: sql`${ERASED_PREFIX} || ${user.get(sql`coalesce(${users.discord_key}, ${users.id})`)}`,
        invitee_name: '',
        check_at,
      })
      .where(asInvitee),
    db.update(referrals).set({ inviter_id: '', check_at }).where(asInviter),
    db.delete(referrers).where(eq(referrers.id, discordId)),
    db.delete(tokenGrants).where(eq(tokenGrants.referrer_id, discordId)),
  ];
}

export const referralsFeature = defineFeature({
  events: referralEvents,
  erase,
  notErased: { boards: "It holds only the ids of the bot's own messages." },
  exports: {
    referrals: exportSection(z.array(referralShape), (ctx, caller) => {
      const discordId = userById(ctx, caller.userId).get(users.discord_id);
      const isTheirs = or(eq(referrals.inviter_id, discordId), eq(referrals.invitee_id, discordId));
      return selectAll(referralFields(ctx), {
        from: referrals,
        where: and(isTheirs, ne(sql`+${referrals.status}`, 'reserved')),
      });
    }),
  },
});
