// The Worker notes which SECRET_KEY it has, so that a command can tell whether its own is the same.

import { Buffer } from 'node:buffer';
import { eq } from 'drizzle-orm';
import { db, first, type Query, type Statement } from '../../db/query.ts';
import { read } from '../../db/read.ts';
import type { Context } from '../context.ts';
import { keyedHash } from '../secrets.ts';
import { switches } from './site-settings.sql.ts';
import { noteValue } from './values.ts';

export const keyMark = (SECRET_KEY: string): number =>
  Buffer.from(keyedHash({ settings: { SECRET_KEY } }, 'mark'), 'base64url').readUIntBE(0, 6);

export const noteKeyMark = (ctx: Context): Statement => noteValue('signing_key', keyMark(ctx.settings.SECRET_KEY));

export const selectKeyMark = (): Query<number | undefined> =>
  first(db.select().from(switches).where(eq(switches.name, 'signing_key'))).map((row) => row?.value);

/** Whether the Worker is known to sign with another key. */
export async function signsOtherwise(ctx: Context): Promise<boolean> {
  const mark = await read(ctx, { result: selectKeyMark() });
  return mark !== undefined && mark !== keyMark(ctx.settings.SECRET_KEY);
}
