import { and, eq, type SQL, sql } from 'drizzle-orm';
import * as z from 'zod';
import type { Surface } from '../../db/events.ts';
import { asValue, db, first } from '../../db/query.ts';
import { read } from '../../db/read.ts';
import { Refusal } from '../../refusal.ts';
import { phrase } from '../../wording/translate.ts';
import type { Actor } from '../access/caller.ts';
import { users } from '../accounts/accounts.sql.ts';
import type { Context } from '../context.ts';
import { readLink, signLink } from '../secrets.ts';
import { STAGES, type Stage, stage } from './stage.ts';

export const statusUrl = (ctx: Context, id: string, nonce: string): string =>
  `${ctx.settings.PUBLIC_URL}/status/${signLink(ctx, 'status', { id, nonce })}`;

function byStatusToken(ctx: Context, token: string): SQL | undefined {
  const { id = '', nonce = '' } = readLink(ctx, 'status', token) ?? {};
  return and(eq(users.id, id), eq(users.status_nonce, nonce));
}

/** Whoever holds a status link, for as long as they are an applicant. */
export const applicantWith = (ctx: Context, token: string, surface: Surface = 'page'): Actor => ({
  userId: sql`(select id from users where ${byStatusToken(ctx, token)} and +${users.status} = 'pending')`,
  rank: sql`null`,
  surface,
  hasStatusLink: true,
});

const pendingShape = z.object({
  outcome: z.literal('pending'),
  name: z.string(),
  email: z.string(),
  email_verified: z.boolean(),
  needs_review: z.boolean(),
  stage: z.enum(STAGES),
});
export type PendingStatus = z.output<typeof pendingShape>;

export const statusShape = z.union([pendingShape, z.object({ outcome: z.enum(['approved', 'denied']) })]);

/** After the decision only the outcome is left, so an old link in someone's history gives nothing away. */
export async function applicationStatus(ctx: Context, token: string): Promise<z.output<typeof statusShape>> {
  const fields = { user: users, stage: asValue<Stage>(stage(ctx)) };
  const found = await read(ctx, { result: first(db.select(fields).from(users).where(byStatusToken(ctx, token))) });
  if (!found) throw new Refusal('NOT_FOUND', { message: phrase('This link is incomplete or no longer valid.') });
  const { name, email, email_verified, approved_at, approve_on_confirm } = found.user;
  if (approved_at) return { outcome: 'approved' };
  if (name === null || email === null) return { outcome: 'denied' };
  return { outcome: 'pending', name, email, email_verified, needs_review: !approve_on_confirm, stage: found.stage };
}
