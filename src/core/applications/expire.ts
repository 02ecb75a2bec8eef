import { eq } from 'drizzle-orm';
import { db, rows } from '../../db/query.ts';
import { read } from '../../db/read.ts';
import { unlessRefused } from '../../refusal.ts';
import { system } from '../access/caller.ts';
import { users } from '../accounts/accounts.sql.ts';
import type { Context } from '../context.ts';
import { deny } from './decide.ts';

/** Each denial is a subrequest or three, and the Free plan allows fifty. */
const AT_ONCE = 10;

/** Denies applications that are older than APPLICATION_TTL: that one, or else the oldest few. */
export async function expireApplications(ctx: Context, id?: string): Promise<void> {
  const { APPLICATION_TTL } = ctx.settings;
  if (!APPLICATION_TTL) return;
  const oldest = await read(ctx, {
    result: rows(
      db
        .select({ id: users.id, created_at: users.created_at })
        .from(users)
        .where(id ? eq(users.id, id) : eq(users.status, 'pending'))
        .orderBy(users.id)
        .limit(AT_ONCE),
    ),
  });
  const reason = ctx.t(
    'Your application expired before it was completed or reviewed. You can apply again with a new invite.',
  );
  for (const applicant of oldest.filter(({ created_at }) => created_at.getTime() + APPLICATION_TTL <= ctx.now())) {
    await unlessRefused(deny(ctx, system(ctx), applicant.id, { reason }), 'ALREADY_DECIDED');
  }
}
