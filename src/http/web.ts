import type { Context as HonoContext } from 'hono';
import type { Caller } from '../core/access/caller.ts';
import type { Context } from '../core/context.ts';

/** What every route knows about its request. */
export interface Web {
  Variables: { ctx: Context; caller: Caller; requestId: string; fault?: Record<string, unknown> };
}

export type Exchange = HonoContext<Web>;
