// Calls to a URL that an admin typed in, such as a webhook's or an app's.

import { phrase } from '../../../wording/translate.ts';
import type { Context } from '../context.ts';
import { fetchWithTimeout } from './external-calls.ts';
import { JobFailure } from './failure.ts';

export const SAME_ZONE_ADVICE = phrase(
  "Cloudflare doesn't let this Worker call another Worker on its own zone or workers.dev subdomain. Give that Worker a Custom Domain and use its new URL, or add global_fetch_strictly_public to compatibility_flags in wrangler.toml and deploy. If it is on another account, check that it is still deployed.",
);

/** Cloudflare answers in the place of such a Worker, with a 404 that only its body tells from the endpoint's own. */
const SAME_ZONE_ERROR = /\berror(?: code)?:? 1042\b/i;

/** Posts to an endpoint, and returns its status. Its body is never stored, because the server may be anyone's. */
export async function postToEndpoint(
  ctx: Context,
  service: string,
  url: string,
  request: { headers: Record<string, string>; body: string },
): Promise<{ ok: boolean; status: number; retryAfterMs: number }> {
  const { ok, status, text, retryAfterMs } = await fetchWithTimeout(
    ctx,
    service,
    url,
    { method: 'POST', ...request },
    'discard',
  );
  if (SAME_ZONE_ERROR.test(text))
    throw new JobFailure(`${service} was not reached: Cloudflare returned HTTP 404 with error 1042.`, {
      pause: 'down',
      pauseCause: 'same_zone',
    });
  return { ok, status, retryAfterMs };
}
