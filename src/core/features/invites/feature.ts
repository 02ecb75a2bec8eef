import { and, eq, inArray, or, sql } from 'drizzle-orm';
import * as z from 'zod';
import { isInPruningBatch, MAX_PRUNED_ROWS } from '../../../db/pruning.ts';
import type { Statement, Statements } from '../../../db/query.ts';
import { db } from '../../../db/query.ts';
import { int } from '../../../db/sql.ts';
import type { Context } from '../../engine/context.ts';
import { defineFeature, exportSection } from '../../engine/feature/feature.ts';
import * as events from '../../model/invites/events.ts';
import { invites } from '../../model/invites/invites.sql.ts';
import { selectInvites } from '../../model/invites/select.ts';
import { inviteShape } from '../../model/invites/shapes.ts';
import { isExpiredButUnmarked, markExpired } from '../../model/invites/status.ts';
import type { UserId } from '../../model/users/row.ts';
import { userById } from '../../model/users/row.ts';
import { afterHookSubscribers } from './after-hooks.ts';
import { deleteInvitesWhere } from './delete.ts';
import { inviteHooks } from './hook-types.ts';
import { inviteMail } from './mails.ts';
import { inviteIdsUsedBy } from './uses.ts';

function erase(ctx: Context, userId: UserId): Statement[] {
  const user = userById(ctx, userId);
  const ended_at = sql`coalesce(${invites.ended_at}, ${ctx.now()})`;
  const wasForThemAlone = or(
    eq(invites.email, user.verifiedEmail),
    and(inArray(invites.id, inviteIdsUsedBy(user)), eq(invites.max_uses, 1)),
  );
  return [
    // An invite that was meant for them describes them. Without its email anyone could use it, so it is canceled.
    db
      .update(invites)
      .set({
        email: null,
        note: null,
        metadata: null,
        ended: sql`coalesce(${invites.ended}, iif(${invites.uses} = 0, 'canceled', null))`,
        ended_at,
      })
      .where(wasForThemAlone),
    db
      .update(invites)
      .set({ email: null, note: null, ended: sql`coalesce(${invites.ended}, 'canceled')`, ended_at })
      .where(eq(invites.created_by_id, user.id)),
  ];
}

function prune(ctx: Context): Statements {
  const { INVITE_RETENTION } = ctx.settings;
  const isPastRetention = (retention: number) =>
    sql`${invites.id} in (select id from invites where ended in ('used', 'expired', 'canceled', 'rejected')
      and finished_at <= ${ctx.now() - retention} limit ${int(MAX_PRUNED_ROWS)})`;
  return [
    // This keeps them out of the index of open invites.
    markExpired(isInPruningBatch(invites, isExpiredButUnmarked(ctx))),
    !!INVITE_RETENTION && deleteInvitesWhere(isPastRetention(INVITE_RETENTION)),
  ];
}

export const invitesFeature = defineFeature({
  events,
  subscribers: (site) => afterHookSubscribers(inviteHooks(site)),
  mails: () => [inviteMail],

  erase,
  notErased: { invite_uses: 'It holds only ids and times.' },
  exports: {
    invites: exportSection(z.array(inviteShape), (ctx, caller) =>
      selectInvites(ctx, caller, eq(invites.created_by_id, caller.userId)),
    ),
  },
  prune,
});
