import type { SQL } from 'drizzle-orm';
import { and, eq, gte, isNull, lte, sql } from 'drizzle-orm';
import * as z from 'zod';
import { scanNewestFirst, withScanCursor } from '../../../db/bounded-scan.ts';
import type { PageInput } from '../../../db/paging.ts';
import { pageClauses, pageInput, selectPage } from '../../../db/paging.ts';
import { combine } from '../../../db/query.ts';
import { selectSql } from '../../../db/select.ts';
import { phrase } from '../../../wording/translate.ts';
import { mustBeStaff, mustHaveAccount } from '../../engine/callers/allow.ts';
import type { Context } from '../../engine/context.ts';
import * as field from '../../engine/fields.ts';
import { operation } from '../../engine/operations/operation.ts';
import { read } from '../../engine/operations/read.ts';
import { invites } from '../../model/invites/invites.sql.ts';
import { inviteFields, toInvite } from '../../model/invites/select.ts';
import type { Invite, InviteStatus } from '../../model/invites/shapes.ts';
import { INVITE_STATUSES } from '../../model/invites/shapes.ts';
import { inviteStatus, isExpiredButUnmarked } from '../../model/invites/status.ts';
import type { Allowance } from '../allowance/allowance.ts';
import { selectAllowance } from '../allowance/allowance.ts';

export const listInvitesInput = pageInput.extend({
  scope: z.enum(['own', 'all'], phrase('Use own or all.')).optional(),
  created_by_id: field.requiredText().optional(),
  /** With `created_by_id`, these two pick a range of ids, such as those of one bulk request. */
  first_id: field.requiredText().optional(),
  last_id: field.requiredText().optional(),
  status: z.enum(INVITE_STATUSES, phrase('Use pending, used, expired, canceled or rejected.')).optional(),
});
type ListInvitesInput = z.output<typeof listInvitesInput>;

export type InviteList = Allowance & { invites: Invite[]; next_cursor: string | null };

/**
 * Finds a page of one status among all invites, without reading them all. A status is worked out and has no index, so
 * this takes a page of the invites that are stored as having ended that way, and a page of those whose status is derived.
 */
function isOnPageOfStatus(
  ctx: Context,
  status: InviteStatus,
  inRange: SQL | undefined,
  page: PageInput,
  lowestScannedId: SQL = sql`''`,
): SQL {
  const { afterCursor, orderBy, limit } = pageClauses(page, invites.id, 'newest first');
  const idsWhere = (candidates: SQL | undefined, order = orderBy) => {
    const where = and(candidates, afterCursor, inRange);
    return sql`select id from (${selectSql(invites.id, { from: invites, where, orderBy: order, limit })})`;
  };
  const hasDerivedStatus = and(isNull(invites.ended), eq(inviteStatus(ctx), status));
  if (status === 'pending')
    return sql`${invites.id} in (${idsWhere(and(hasDerivedStatus, gte(invites.id, lowestScannedId)))})`;

  const stored = idsWhere(eq(invites.ended, status));
  const pages = [stored];
  // These are few, as maintenance marks them. "+" makes SQLite find them by their expiry.
  if (status === 'expired') pages.push(idsWhere(isExpiredButUnmarked(ctx), sql`+${invites.id} desc`));
  // Only a scan finds those whose creator has lost their authority. It can stop at the end of a full page of the others.
  const lowestNeededId = sql`(select iif(count(*) = ${limit}, min(id), '') from (${stored}))`;

  if (status === 'canceled')
    pages.push(idsWhere(and(hasDerivedStatus, gte(invites.id, sql`max(${lowestNeededId}, ${lowestScannedId})`))));
  return sql`${invites.id} in (${sql.join(pages, sql` union `)}) and +${invites.id} >= ${lowestScannedId}`;
}

/** A member's own invites. Staff may list anyone's, and an API key with no member lists all by default. */
export const listInvites = operation(
  'authenticated',
  async (ctx, caller, input: ListInvitesInput): Promise<InviteList> => {
    const defaultScope = caller.kind === 'api_key' && !caller.actsAsMember ? 'all' : 'own';
    const { scope = defaultScope, status, created_by_id, first_id, last_id } = input;
    const listsOwn = scope === 'own' && !created_by_id;
    const creatorId = listsOwn ? caller.userId : created_by_id;
    const inRange = and(
      first_id ? gte(invites.id, first_id) : undefined,
      last_id ? lte(invites.id, last_id) : undefined,
    );
    const scan =
      (status === 'canceled' || status === 'pending') && !creatorId
        ? scanNewestFirst(invites.id, { from: invites, where: and(isNull(invites.ended), inRange) }, input)
        : undefined;

    const where =
      status && !creatorId
        ? isOnPageOfStatus(ctx, status, inRange, input, scan?.lowestId)
        : and(
            creatorId ? eq(invites.created_by_id, creatorId) : undefined,
            inRange,
            status && eq(inviteStatus(ctx), status),
          );

    const { allowance, page } = await read(ctx, caller, {
      require: listsOwn ? mustHaveAccount(caller) : mustBeStaff(ctx, caller),
      result: combine({
        allowance: selectAllowance(ctx, caller.userId),
        page: withScanCursor(
          selectPage(inviteFields(ctx, caller), { from: invites, where, order: 'newest first', page: input }),
          scan?.lastScannedId,
        ),
      }),
    });
    return { ...allowance, invites: page.items.map((row) => toInvite(ctx, row)), next_cursor: page.next_cursor };
  },
);
