import type { SQL } from 'drizzle-orm';
import type { Context } from '../core/context.ts';
import { asBoolean } from '../db/fields.ts';
import { selectValue } from '../db/select.ts';

/** Checks a condition against the database now, for an email that later events may have made obsolete. */
export const isStillTrue = (ctx: Context, condition: SQL): Promise<boolean> =>
  ctx.db.read(selectValue(asBoolean(condition)));
