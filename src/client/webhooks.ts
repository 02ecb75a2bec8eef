import type { Delivery } from './routes.ts';

const TOLERANCE_SECONDS = 300;

const decodeBase64 = (base64: string) => Uint8Array.from(atob(base64), (char) => char.charCodeAt(0));

/**
 * Returns the parsed delivery if its signature is valid and its timestamp is within five minutes of now, and
 * undefined otherwise. `body` must be the raw request body.
 */
export async function verifyWebhook(
  secret: string,
  headers: Headers | Record<string, string | string[] | undefined>,
  body: string,
): Promise<Delivery | undefined> {
  const header = (name: string): string => new Headers(headers as Headers).get(`webhook-${name}`) ?? '';
  if (!(Math.abs(Date.now() / 1000 - Number(header('timestamp'))) <= TOLERANCE_SECONDS)) return undefined;
  const hmac = { name: 'HMAC', hash: 'SHA-256' };
  const key = await crypto.subtle.importKey('raw', decodeBase64(secret.replace(/^whsec_/, '')), hmac, false, [
    'verify',
  ]);
  const signedContent = new TextEncoder().encode(`${header('id')}.${header('timestamp')}.${body}`);
  for (const [, signature = ''] of header('signature').matchAll(/\bv1,([A-Za-z\d+/]{43}=)/g)) {
    if (await crypto.subtle.verify(hmac, key, decodeBase64(signature), signedContent)) return JSON.parse(body);
  }
  return undefined;
}
