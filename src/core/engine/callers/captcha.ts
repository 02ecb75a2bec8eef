import type { Context } from '../context.ts';
import type { Caller } from './caller.ts';

/** Throws unless the visitor has solved Turnstile's CAPTCHA. An application with an API key checks its own visitors. */
export async function verifyCaptcha(ctx: Context, caller: Caller, token: string | undefined): Promise<void> {
  if (caller.kind !== 'api_key') await ctx.verifyCaptcha(token);
}
