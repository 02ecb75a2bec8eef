import { serveLoopback } from './loopback.ts';

/** Settings for open registration behind a mock Turnstile. Each token that starts with "human" works once. */
export async function withTurnstile() {
  const spent = new Set();
  const TURNSTILE_API_URL = await serveLoopback(({ text }) => {
    const token = new URLSearchParams(text).get('response');
    const success = token.startsWith('human') && !spent.has(token);
    spent.add(token);
    return [200, { success, 'error-codes': success ? [] : ['timeout-or-duplicate'] }];
  });
  return { OPEN_REGISTRATION: 'on', TURNSTILE_SITE_KEY: 'site', TURNSTILE_SECRET_KEY: 'secret', TURNSTILE_API_URL };
}
