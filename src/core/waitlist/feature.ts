import { eq, inArray, lte, or, sql } from 'drizzle-orm';
import { deleteSome } from '../../db/pruning.ts';
import { db } from '../../db/query.ts';
import { cappedCount } from '../../db/sql.ts';
import { defineFeature } from '../feature.ts';
import { inviteIdsUsedBy } from '../invites/uses.ts';
import * as events from './events.ts';
import { waitlist } from './waitlist.sql.ts';

export const waitlistFeature = defineFeature({
  events,
  erase: (_ctx, user) =>
    db
      .delete(waitlist)
      .where(or(eq(waitlist.email, user.verifiedEmail), inArray(waitlist.invite_id, inviteIdsUsedBy(user)))),
  prune: (ctx) => deleteSome(waitlist, lte(waitlist.kept_until, new Date(ctx.now()))),
  waiting: { waitlist: cappedCount(sql`waitlist where status = 'waiting'`) },
});
