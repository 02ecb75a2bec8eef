import { and, eq } from 'drizzle-orm';
import { asValue, db, first } from '../../db/query.ts';
import { read } from '../../db/read.ts';
import { Refusal } from '../../refusal.ts';
import { phrase } from '../../wording/translate.ts';
import { users } from '../accounts/accounts.sql.ts';
import type { Context } from '../context.ts';
import { readLink, signLink } from '../secrets.ts';
import { type Stage, stage } from './stage.ts';

export const statusUrl = (ctx: Context, id: string, nonce: string): string =>
  `${ctx.settings.PUBLIC_URL}/status/${signLink(ctx, 'status', { id, nonce })}`;

/** After the decision only the outcome is left, so an old link in someone's history gives nothing away. */
export type ApplicationStatus =
  | { outcome: 'approved' | 'denied' }
  | { outcome: 'pending'; name: string; email: string; email_verified: boolean; needs_review: boolean; stage: Stage };

export async function applicationStatus(ctx: Context, token: string): Promise<ApplicationStatus> {
  const claim = readLink(ctx, 'status', token);
  const found =
    claim &&
    (await read(ctx, {
      result: first(
        db
          .select({ user: users, stage: asValue<Stage>(stage(ctx)) })
          .from(users)
          .where(and(eq(users.id, claim.id), eq(users.status_nonce, claim.nonce))),
      ),
    }));
  if (!found) throw new Refusal('NOT_FOUND', { message: phrase('This link is not complete, or no longer works.') });
  const { name, email, email_verified, approved_at, approve_on_confirm } = found.user;
  if (approved_at) return { outcome: 'approved' };
  if (name === null || email === null) return { outcome: 'denied' };
  return { outcome: 'pending', name, email, email_verified, needs_review: !approve_on_confirm, stage: found.stage };
}
