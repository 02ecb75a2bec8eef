import { allOf } from '../../../db/sql.ts';
import { unlessRefused } from '../../../refusal.ts';
import { systemCaller } from '../../engine/callers/caller.ts';
import type { Context } from '../../engine/context.ts';
import { change } from '../../engine/operations/change.ts';
import { rule } from '../../engine/rule.ts';
import { isApplicant, userById } from '../../model/users/row.ts';
import { ApplicantReminded } from './events.ts';
import { isAwaitingDiscord } from './stage.ts';

/** Records the one reminder that an applicant gets, if they still have to link Discord. */
export async function remindIfNotLinked(ctx: Context, id: string): Promise<void> {
  const reminded = change(ctx, systemCaller(ctx), {
    require: rule(userById(ctx, id).matches(allOf(isApplicant, isAwaitingDiscord(ctx))), 'NOT_FOUND'),
    events: [ApplicantReminded({ userId: id })],
    idempotencyKey: `remind:${id}`,
  });
  await unlessRefused(reminded, 'NOT_FOUND');
}
