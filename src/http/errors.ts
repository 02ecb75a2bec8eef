import { HTTPException } from 'hono/http-exception';
import { errorLogFields } from '../log.ts';
import { invalid, Refusal } from '../refusal.ts';
import { phrase } from '../wording/translate.ts';
import type { HttpContext } from './context.ts';

/**
 * Converts anything thrown into the error that the caller sees. The details of a 5xx error go only to the request log.
 */
export function toRefusal(c: HttpContext, error: unknown): Refusal {
  if (error instanceof HTTPException && error.status === 400)
    return invalid(undefined, phrase("The request body isn't valid JSON."));
  const refusal = error instanceof Refusal ? error : new Refusal('INTERNAL');
  if (refusal.status >= 500) c.set('fault', errorLogFields(error));
  const { retryAfterSeconds } = refusal.options;
  if (retryAfterSeconds) c.header('retry-after', String(retryAfterSeconds));
  return refusal;
}
