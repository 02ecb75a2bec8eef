import type { Context as HonoContext } from 'hono';
import type { Caller } from '../core/engine/callers/caller.ts';
import type { Context } from '../core/engine/context.ts';

/**
 * The variables that middleware sets on each request. `fault` holds the details of a 5xx error, for the request log.
 */
export interface HonoEnv {
  Variables: { ctx: Context; caller: Caller; requestId: string; fault?: Record<string, unknown> };
}

export type HttpContext = HonoContext<HonoEnv>;
