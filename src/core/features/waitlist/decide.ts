import type { SQL } from 'drizzle-orm';
import { eq, ne } from 'drizzle-orm';
import * as z from 'zod';
import { asValue } from '../../../db/fields.ts';
import type { Page } from '../../../db/paging.ts';
import { pageInput, selectPage } from '../../../db/paging.ts';
import type { Statement } from '../../../db/query.ts';
import { rowWhere } from '../../../db/row.ts';
import { selectOne } from '../../../db/select.ts';
import { DAY } from '../../../settings/duration.ts';
import { phrase } from '../../../wording/translate.ts';
import type { Context } from '../../engine/context.ts';
import { thisChange } from '../../engine/events/this-change.ts';
import { change } from '../../engine/operations/change.ts';
import { part } from '../../engine/operations/part.ts';
import { read } from '../../engine/operations/read.ts';
import type { Rule } from '../../engine/rule.ts';
import { rule } from '../../engine/rule.ts';
import type { Invite } from '../../model/invites/shapes.ts';
import { insertInvite } from '../invites/create.ts';
import { inviteOptions } from '../invites/options.ts';
import { waitlistOperation } from './enabled.ts';
import { WaitlistDeclined, WaitlistInvited } from './events.ts';
import { ENTRY_STATUSES, waitlist } from './waitlist.sql.ts';

const RETENTION_AFTER_DECISION = 30 * DAY;

export const entryShape = z
  .object({
    id: z.string(),
    email: z.string(),
    message: z.string().nullable(),
    status: z.enum(ENTRY_STATUSES),
    created_at: z.date(),
  })
  .meta({ id: 'WaitlistEntry' });
export type WaitlistEntry = z.output<typeof entryShape>;

export const listEntriesInput = pageInput.extend({
  status: z.enum(ENTRY_STATUSES, phrase('Use waiting, invited or declined.')).default('waiting'),
});
export const inviteEntryInput = inviteOptions.omit({ email: true, max_uses: true });

const entryFields = {
  id: waitlist.id,
  email: waitlist.email,
  message: waitlist.message,
  status: asValue<WaitlistEntry['status']>(waitlist.status),
  created_at: waitlist.created_at,
};

function entryById(ctx: Context, id: string) {
  const row = rowWhere(waitlist, eq(waitlist.id, id));
  return {
    ...row,
    /** Staff do not see an entry until its email is confirmed. */
    mustBeConfirmed: (): Rule =>
      rule(row.matches(ne(waitlist.status, 'unconfirmed')), 'NOT_FOUND', {
        message: phrase('Waitlist request not found.'),
      }),
    mustBeWaiting: (): Rule => rule(row.matches(eq(waitlist.status, 'waiting')), 'ALREADY_DECIDED'),
    decide: (status: 'invited' | 'declined', invite_id?: SQL): Statement =>
      row.update({ status, invite_id, kept_until: new Date(ctx.now() + RETENTION_AFTER_DECISION) }),
  };
}

export const listWaitlist = waitlistOperation(
  'staff',
  (ctx, caller, { status, ...page }: z.output<typeof listEntriesInput>): Promise<Page<WaitlistEntry>> =>
    read(ctx, caller, {
      result: selectPage(entryFields, {
        from: waitlist,
        where: eq(waitlist.status, status),
        order: 'oldest first',
        page,
      }),
    }),
);

/** Creates an invite for the entry's email. Its note defaults to the entry's message. */
export const inviteFromWaitlist = waitlistOperation(
  'staff',
  async (ctx, caller, id: string, options: z.output<typeof inviteEntryInput>): Promise<Invite> => {
    const entry = entryById(ctx, id);
    const { email, message } = await read(ctx, caller, {
      require: entry.mustBeConfirmed(),
      result: selectOne(entryFields, entry),
    });
    return insertInvite(
      ctx,
      caller,
      { ...options, email, note: options.note ?? message ?? undefined },
      {
        source: 'staff',
        require: [entry.mustBeConfirmed(), entry.mustBeWaiting()],
        parts: part({
          events: [WaitlistInvited({ inviteId: thisChange.inviteId, data: { entry_id: id } })],
          write: entry.decide('invited', thisChange.inviteId),
        }),
      },
    );
  },
);

/** The person is not told. */
export const declineFromWaitlist = waitlistOperation('staff', (ctx, caller, id: string): Promise<WaitlistEntry> => {
  const entry = entryById(ctx, id);
  return change(ctx, caller, {
    require: [entry.mustBeConfirmed(), entry.mustBeWaiting()],
    events: [WaitlistDeclined({ data: { entry_id: id } })],
    write: entry.decide('declined'),
    result: selectOne(entryFields, entry),
  });
});
