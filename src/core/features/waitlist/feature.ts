import { eq, inArray, lte, or, sql } from 'drizzle-orm';
import { deleteSome } from '../../../db/pruning.ts';
import { db } from '../../../db/query.ts';
import { cappedCount } from '../../../db/sql.ts';
import { defineFeature } from '../../engine/feature/feature.ts';
import { userById } from '../../model/users/row.ts';
import { inviteIdsUsedBy } from '../invites/uses.ts';
import * as events from './events.ts';
import { waitlistMail } from './mails.ts';
import { waitlist, waitlistRequests } from './waitlist.sql.ts';

export const waitlistFeature = defineFeature({
  events,
  mails: () => [waitlistMail],

  erase(ctx, userId) {
    const user = userById(ctx, userId);
    const isTheirs = or(eq(waitlist.email, user.verifiedEmail), inArray(waitlist.invite_id, inviteIdsUsedBy(user)));
    return [
      db
        .delete(waitlistRequests)
        .where(sql`${waitlistRequests.entry_id} in (select id from waitlist where ${isTheirs})`),
      db.delete(waitlist).where(isTheirs),
    ];
  },
  prune: (ctx) => [
    deleteSome(waitlist, lte(waitlist.kept_until, new Date(ctx.now()))),
    deleteSome(waitlistRequests, lte(waitlistRequests.expires_at, new Date(ctx.now()))),
  ],
  waiting: { waitlist: cappedCount(sql`waitlist where status = 'waiting'`) },
});
