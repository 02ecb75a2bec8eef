import { and, eq, gt, gte, isNull, lte, type SQL, sql } from 'drizzle-orm';
import * as z from 'zod';
import { paged, pageInput, type Window } from '../../db/paging.ts';
import { db, gather } from '../../db/query.ts';
import { read } from '../../db/read.ts';
import { phrase } from '../../wording/translate.ts';
import type { Actor } from '../access/caller.ts';
import { isMember, isStaff } from '../access/rules.ts';
import { type Allowance, selectAllowance } from '../allowance/allowance.ts';
import type { Context } from '../context.ts';
import * as field from '../fields.ts';
import { type Invite, inviteFields, toInvite } from './invite.ts';
import { invites } from './invites.sql.ts';
import { INVITE_STATUSES, inviteStatus } from './status.ts';

export const listInvitesInput = pageInput.extend({
  scope: z.enum(['own', 'all'], phrase('Use own or all.')).optional(),
  created_by_id: field.filled().optional(),
  /** With `created_by_id`: ids from this one to that one, such as those of one batch. */
  first_id: field.filled().optional(),
  last_id: field.filled().optional(),
  status: z.enum(INVITE_STATUSES, phrase('Use pending, used, expired, canceled or rejected.')).optional(),
});

export type InviteList = Allowance & { invites: Invite[]; next_cursor: string | null };

export async function listInvites(
  ctx: Context,
  actor: Actor,
  input: z.output<typeof listInvitesInput>,
): Promise<InviteList> {
  const { scope = actor.key?.isAlone ? 'all' : 'own', status, created_by_id, first_id, last_id } = input;
  const isOwn = scope === 'own' && !created_by_id;
  const maker = isOwn ? actor.userId : created_by_id;
  const hasStatus = status && eq(inviteStatus(ctx), status);

  function matches({ order, limit, ...window }: Window): SQL | undefined {
    const after = and(
      window.after,
      first_id ? gte(invites.id, first_id) : undefined,
      last_id ? lte(invites.id, last_id) : undefined,
    );
    if (maker || !status) return and(maker ? eq(invites.created_by_id, maker) : undefined, after, hasStatus);
    // Among all invites: a page of those that ended so, and one of those that have not ended and only count as such.
    const page = (which: SQL | undefined, by = order) =>
      sql`select id from ${db
        .select({ id: invites.id })
        .from(invites)
        .where(and(which, after, hasStatus))
        .orderBy(by)
        .limit(limit)}`;
    const isOpen = isNull(invites.ended);
    if (status === 'pending') return sql`${invites.id} in (${page(isOpen)})`;
    const ended = page(eq(invites.ended, status));
    const onlyCounting = {
      // Few, as the cron trigger writes their end down. "+" has them found by their expiry.
      expired: page(and(isOpen, lte(invites.finished_at, new Date(ctx.now()))), sql`+${invites.id} desc`),
      // Only a walk finds those whose maker's authority has lapsed. It need not go below a full page of the others.
      canceled: page(and(isOpen, gt(invites.id, sql`(select iif(count(*) = ${limit}, min(id), '') from (${ended}))`))),
    }[status as string];
    return sql`${invites.id} in (${ended} ${onlyCounting && sql`union ${onlyCounting}`})`;
  }

  const { allowance, page } = await read(ctx, {
    require: isOwn ? isMember(actor) : isStaff(ctx, actor),
    result: gather({
      allowance: selectAllowance(ctx, actor.userId),
      page: paged(input, invites.id, 'newest first', (window) =>
        db
          .select(inviteFields(ctx, actor))
          .from(invites)
          .where(matches(window))
          .orderBy(window.order)
          .limit(window.limit),
      ),
    }),
  });
  return { ...allowance, invites: page.items.map((row) => toInvite(ctx, row)), next_cursor: page.next_cursor };
}
