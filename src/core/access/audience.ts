import { nothing } from '../../db/query.ts';
import { read } from '../../db/read.ts';
import type { Context } from '../context.ts';
import type { Actor } from './caller.ts';
import { isAdmin, isAdminInPerson, isSignedIn, isStaff } from './rules.ts';

export type Audience = 'anyone' | 'member' | 'staff' | 'admin' | 'admin in person';

/** Checks the caller alone, for an answer that needs nothing else from the database. */
export function checkAudience(ctx: Context, actor: Actor, who: Audience): Promise<void> {
  const rules = {
    anyone: undefined,
    member: isSignedIn(actor),
    staff: isStaff(ctx, actor),
    admin: isAdmin(ctx, actor),
    'admin in person': isAdminInPerson(ctx, actor),
  };
  return read(ctx, { require: rules[who], result: nothing });
}
