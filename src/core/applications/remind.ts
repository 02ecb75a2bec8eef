import { sql } from 'drizzle-orm';
import { change } from '../../db/change.ts';
import { rule } from '../../db/rule.ts';
import { unlessRefused } from '../../refusal.ts';
import { system } from '../access/caller.ts';
import { ofUser } from '../accounts/user.ts';
import type { Context } from '../context.ts';
import { awaitsLink, isApplicant } from './stage.ts';

/** Records the one reminder that an applicant gets, if they still have their step to finish. */
export async function remindIfStalled(ctx: Context, id: string): Promise<void> {
  const reminded = change(ctx, {
    require: rule(ofUser(id, sql`${isApplicant} and ${awaitsLink(ctx)}`), 'NOT_FOUND'),
    event: { type: 'user.reminded', by: system(ctx), userId: id },
    once: `remind:${id}`,
  });
  await unlessRefused(reminded, 'NOT_FOUND');
}
