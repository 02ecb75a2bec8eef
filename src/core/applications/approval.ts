import type { Statement } from '../../db/query.ts';
import type { UserRow } from '../accounts/row.ts';
import type { Context } from '../context.ts';
import type { NewEvent } from '../events/define.ts';
import { UserApproved } from './events.ts';

/**
 * The event and the write that turn an applicant into a member. Every path uses this: a decision by staff, an invite
 * that skips review, a confirmed email on a site with no review, and `guestlist admin --promote`.
 */
export function approval(
  ctx: Context,
  applicant: UserRow,
  details: Omit<Parameters<typeof UserApproved>[0], 'userId'>,
): { event: NewEvent; write: Statement } {
  return {
    event: UserApproved({ ...details, userId: applicant.id }),
    write: applicant.update({ approved_at: new Date(ctx.now()) }, details.when),
  };
}
