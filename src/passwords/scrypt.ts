import { Buffer } from 'node:buffer';
import { hash, randomBytes, scryptSync, timingSafeEqual } from 'node:crypto';

export interface ScryptCost {
  /** The base-2 logarithm of N. */
  ln: number;
  r: number;
  p: number;
}

/**
 * One of the scrypt settings that OWASP recommends. It needs 16 MB, and is within Cloudflare's limit of 2^20 for
 * N·r·p.
 */
export const SCRYPT_COST: ScryptCost = { ln: 14, r: 8, p: 5 };

const PHC_FORMAT = /^\$scrypt\$ln=(\d+),r=(\d+),p=(\d+)\$([^$]+)\$([^$]+)$/;

// NFKC, because the same password can arrive as different code points from different keyboards.
const deriveKey = (password: string, salt: Uint8Array, { ln, r, p }: ScryptCost): Buffer =>
  scryptSync(password.normalize('NFKC'), salt, 32, { N: 2 ** ln, r, p, maxmem: 64 * 1024 * 1024 });

/**
 * Returns a PHC string. It records the cost, so existing hashes still verify after the cost is raised. A hash that
 * `replaces` an imported one takes its salt from that, so two first logins at once store the same hash.
 */
export function hashPassword(password: string, cost: ScryptCost, replaces?: string): string {
  const salt = replaces ? hash('sha256', replaces, 'buffer').subarray(0, 16) : randomBytes(16);
  const encode = (bytes: Buffer) => bytes.toString('base64').replace(/=+$/, '');
  return `$scrypt$ln=${cost.ln},r=${cost.r},p=${cost.p}$${encode(salt)}$${encode(deriveKey(password, salt, cost))}`;
}

/** With no stored hash it still hashes the password, so the response time doesn't reveal whether an account exists. */
export function verifyPassword(password: string, hash: string | null, defaultCost: ScryptCost): boolean {
  const [, ln, r, p, salt, expected] = PHC_FORMAT.exec(hash ?? '') ?? [];
  if (!salt || !expected) {
    hashPassword(password, defaultCost);
    return false;
  }
  const derived = deriveKey(password, Buffer.from(salt, 'base64'), { ln: Number(ln), r: Number(r), p: Number(p) });
  return timingSafeEqual(derived, Buffer.from(expected, 'base64'));
}
