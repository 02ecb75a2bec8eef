import type { Allow } from '../callers/allow.ts';
import type { Caller } from '../callers/caller.ts';
import type { Context } from '../context.ts';
import { operation } from './operation.ts';
import { read, readBeforeChange } from './read.ts';

/** Checks the caller alone, for a response that needs nothing else from the database. */
export const checkAllowed = (ctx: Context, caller: Caller, allow: Allow): Promise<void> =>
  operation(allow, (ctx, caller) => read(ctx, caller, {}))(ctx, caller);

/** The same, and it also refuses a read-only API key. */
export const checkAllowedToChange = (ctx: Context, caller: Caller, allow: Allow): Promise<void> =>
  operation(allow, (ctx, caller) => readBeforeChange(ctx, caller, {}))(ctx, caller);
