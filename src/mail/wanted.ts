import type { SQL } from 'drizzle-orm';
import type { Context } from '../core/context.ts';
import { asBoolean } from '../db/fields.ts';
import { selectValue } from '../db/select.ts';

/** Whether a condition is true now, for a mail that later events may have made pointless. */
export const stillHolds = (ctx: Context, condition: SQL): Promise<boolean> =>
  ctx.db.read(selectValue(asBoolean(condition)));
