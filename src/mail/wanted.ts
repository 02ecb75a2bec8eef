import type { SQL } from 'drizzle-orm';
import type { Context } from '../core/context.ts';
import { asFlag, values } from '../db/query.ts';
import { read } from '../db/read.ts';

export const stillHolds = async (ctx: Context, condition: SQL): Promise<boolean> =>
  (await read(ctx, { result: values({ holds: asFlag(condition) }) })).holds;
