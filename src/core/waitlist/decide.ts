import { and, eq, sql } from 'drizzle-orm';
import * as z from 'zod';
import { change } from '../../db/change.ts';
import { type Page, paged, pageInput } from '../../db/paging.ts';
import { asValue, db, only } from '../../db/query.ts';
import { read } from '../../db/read.ts';
import { type Rules, rule } from '../../db/rule.ts';
import { DAY } from '../../settings/duration.ts';
import { phrase } from '../../wording/translate.ts';
import type { Actor } from '../access/caller.ts';
import { isStaff } from '../access/rules.ts';
import type { Context } from '../context.ts';
import { issue } from '../invites/create.ts';
import type { Invite } from '../invites/invite.ts';
import { inviteOptions } from '../invites/options.ts';
import { ENTRY_STATUSES, waitlist } from './waitlist.sql.ts';

const KEPT_AFTER_DECISION = 30 * DAY;

export const entryShape = z
  .object({
    id: z.string(),
    email: z.string(),
    message: z.string().nullable(),
    status: z.enum(ENTRY_STATUSES),
    created_at: z.date(),
  })
  .meta({ id: 'WaitlistEntry' });
export type Entry = z.output<typeof entryShape>;

export const listEntriesInput = pageInput.extend({
  status: z.enum(ENTRY_STATUSES, phrase('Use waiting, invited or declined.')).default('waiting'),
});
export const inviteEntryInput = inviteOptions.omit({ email: true, max_uses: true });

const { id: entryId, email, message, created_at } = waitlist;
const entryFields = { id: entryId, email, message, status: asValue<Entry['status']>(waitlist.status), created_at };
const selectEntry = (id: string) => only(db.select(entryFields).from(waitlist).where(eq(entryId, id)));

export const listEntries = (
  ctx: Context,
  actor: Actor,
  { status, ...page }: z.output<typeof listEntriesInput>,
): Promise<Page<Entry>> =>
  read(ctx, {
    require: isStaff(ctx, actor),
    result: paged(page, entryId, 'oldest first', ({ after, order, limit }) =>
      db
        .select(entryFields)
        .from(waitlist)
        .where(and(eq(waitlist.status, status), after))
        .orderBy(order)
        .limit(limit),
    ),
  });

const statusOf = (id: string) => sql`(select status from waitlist where id = ${id})`;

const isListed = (ctx: Context, actor: Actor, id: string): Rules => [
  isStaff(ctx, actor),
  rule(sql`${statusOf(id)} != 'unconfirmed'`, 'NOT_FOUND', { message: phrase('Waitlist request not found.') }),
];

const mayDecide = (ctx: Context, actor: Actor, id: string): Rules => [
  isListed(ctx, actor, id),
  rule(sql`${statusOf(id)} = 'waiting'`, 'ALREADY_DECIDED'),
];

const decide = (ctx: Context, id: string, status: Entry['status'], invite_id?: string) =>
  db
    .update(waitlist)
    .set({ status, invite_id, kept_until: new Date(ctx.now() + KEPT_AFTER_DECISION) })
    .where(eq(entryId, id));

export async function inviteEntry(
  ctx: Context,
  actor: Actor,
  id: string,
  options: z.output<typeof inviteEntryInput>,
): Promise<Invite> {
  const entry = await read(ctx, { require: isListed(ctx, actor, id), result: selectEntry(id) });
  const note = options.note ?? entry.message ?? undefined;
  return issue(ctx, actor, { ...options, email: entry.email, note }, 'staff', (invite) => ({
    who: mayDecide(ctx, actor, id),
    also: { type: 'waitlist.invited', by: actor, inviteId: invite.id, data: { entry_id: id } },
    write: [decide(ctx, id, 'invited', invite.id)],
  }));
}

/** They are not told. */
export const declineEntry = (ctx: Context, actor: Actor, id: string): Promise<Entry> =>
  change(ctx, {
    require: mayDecide(ctx, actor, id),
    event: { type: 'waitlist.declined', by: actor, data: { entry_id: id } },
    write: [decide(ctx, id, 'declined')],
    result: selectEntry(id),
  });
