import type { Context } from '../core/engine/context.ts';
import { fetchWithTimeout, parseJsonObject } from '../core/engine/jobs/external-calls.ts';
import { invalid, Refusal } from '../refusal.ts';
import { phrase } from '../wording/translate.ts';

const captchaError = (): Refusal => invalid('turnstile_token', phrase('Complete the CAPTCHA and try again.'));

/** Fails closed: while Turnstile is down, the forms that it protects are unavailable. */
export async function verifyTurnstile(ctx: Context, response: string | undefined): Promise<void> {
  const { TURNSTILE_SECRET_KEY: secret, TURNSTILE_API_URL } = ctx.settings;
  if (!secret) return;
  if (!response) throw captchaError();
  const result = await fetchWithTimeout(ctx, 'Turnstile', `${TURNSTILE_API_URL}/siteverify`, {
    method: 'POST',
    body: new URLSearchParams({ secret, response }),
  }).catch((cause) => Promise.reject(new Refusal('UNAVAILABLE', {}, { cause })));

  const { success, 'error-codes': codes = [] } = parseJsonObject<{ success: boolean; 'error-codes': string[] }>(
    result.text,
  );
  if (success === true) return;
  if (codes.some((code) => /-response$|timeout-or-duplicate/.test(code))) throw captchaError();
  throw new Refusal(
    'UNAVAILABLE',
    {},
    { cause: new Error(`Turnstile returned HTTP ${result.status} ${codes.join(' ')}`) },
  );
}
