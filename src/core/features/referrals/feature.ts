import type { SQL, SQLWrapper } from 'drizzle-orm';
import { and, eq, inArray, ne, or, sql } from 'drizzle-orm';
import * as z from 'zod';
import type { Statement, Statements } from '../../../db/query.ts';
import { db } from '../../../db/query.ts';
import { selectAll } from '../../../db/select.ts';
import { allOf } from '../../../db/sql.ts';
import type { Context } from '../../engine/context.ts';
import { events } from '../../engine/events/events.sql.ts';
import { defineFeature, exportSection } from '../../engine/feature/feature.ts';
import { eventData } from '../../engine/jobs/subscriber.ts';
import type { UserId } from '../../model/users/row.ts';
import { userById } from '../../model/users/row.ts';
import { users } from '../../model/users/users.sql.ts';
import { discordIdsOf } from '../discord-accounts/past-links.ts';
import { ERASED_PREFIX } from './erased.ts';
import * as referralEvents from './events.ts';
import { referralFields, referralShape } from './list.ts';
import { referrals, referrers, tokenGrants } from './referrals.sql.ts';

/** Their events hold Discord ids. There is no index on those, so this reads every referral event if they had linked one. */
function eraseFromEvents(discordIds: SQL): Statement {
  const isTheirs = (id: SQLWrapper) => sql`${id} in ${discordIds}`;
  const erased = (key: string) => sql`${`$.${key}`}, iif(${isTheirs(eventData(key))}, '', ${eventData(key)})`;
  const types = Object.values(referralEvents).map(({ type }) => type);
  return db
    .update(events)
    .set({
      data: sql`json_replace(${events.data}, ${erased('inviter_id')}, ${erased('invitee_id')})`,
      agent_id: sql`iif(${isTheirs(events.agent_id)}, null, ${events.agent_id})`,
      reason: null,
    })
    .where(
      allOf(
        sql`${events.type} in (select value from json_each(iif(exists ${discordIds}, ${JSON.stringify(types)}, '[]')))`,
        or(isTheirs(eventData('inviter_id')), isTheirs(eventData('invitee_id'))),
      ),
    );
}

/** Their open referrals are made due, and the next check fails them. */
function erase(ctx: Context, userId: UserId): Statements {
  const user = userById(ctx, userId);
  const discordIds = discordIdsOf(user.id);
  const pastKey = sql`(select discord_key from past_discord_links where discord_id = ${referrals.invitee_id})`;
  const check_at = sql`min(${referrals.check_at}, ${ctx.now()})`;
  const [asInvitee, asInviter] = [inArray(referrals.invitee_id, discordIds), inArray(referrals.inviter_id, discordIds)];
  return [
    eraseFromEvents(discordIds),
    db.delete(referrals).where(allOf(asInvitee, eq(sql`+${referrals.status}`, 'reserved'))),
    db
      .update(referrals)
      .set({
        invitee_id: sql`${ERASED_PREFIX} || coalesce(${pastKey}, ${user.get(users.discord_key)}, ${user.id})`,
        invitee_name: '',
        check_at,
      })
      .where(asInvitee),
    db.update(referrals).set({ inviter_id: '', check_at }).where(asInviter),
    db.delete(referrers).where(inArray(referrers.id, discordIds)),
    db.delete(tokenGrants).where(inArray(tokenGrants.referrer_id, discordIds)),
  ];
}

export const referralsFeature = defineFeature({
  events: referralEvents,
  erase,
  notErased: { boards: "It holds only the ids of the bot's own messages." },
  exports: {
    referrals: exportSection(z.array(referralShape), (ctx, caller) => {
      const discordIds = discordIdsOf(caller.userId);
      const isTheirs = or(inArray(referrals.inviter_id, discordIds), inArray(referrals.invitee_id, discordIds));
      return selectAll(referralFields(ctx), {
        from: referrals,
        where: and(isTheirs, ne(sql`+${referrals.status}`, 'reserved')),
      });
    }),
  },
});
