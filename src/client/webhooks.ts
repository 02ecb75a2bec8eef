import type { Delivery } from './routes.ts';

const TOLERANCE_SECONDS = 300;

const bytesIn = (base64: string) => Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));

/** The delivery, if it is signed with this secret and at most five minutes old. `body` is the text as it came. */
export async function verifyWebhook(
  secret: string,
  headers: Headers | Record<string, string | string[] | undefined>,
  body: string,
): Promise<Delivery | undefined> {
  const header = (name: string): string => new Headers(headers as Headers).get(`webhook-${name}`) ?? '';
  if (!(Math.abs(Date.now() / 1000 - Number(header('timestamp'))) <= TOLERANCE_SECONDS)) return undefined;
  const hmac = { name: 'HMAC', hash: 'SHA-256' };
  const key = await crypto.subtle.importKey('raw', bytesIn(secret.replace(/^whsec_/, '')), hmac, false, ['verify']);
  const signed = new TextEncoder().encode(`${header('id')}.${header('timestamp')}.${body}`);
  for (const [, signature = ''] of header('signature').matchAll(/\bv1,([A-Za-z\d+/]{43}=)/g)) {
    if (await crypto.subtle.verify(hmac, key, bytesIn(signature), signed)) return JSON.parse(body);
  }
  return undefined;
}
