import { Buffer } from 'node:buffer';
import { randomBytes, scryptSync, timingSafeEqual } from 'node:crypto';

export interface Cost {
  /** The base-2 logarithm of N. */
  ln: number;
  r: number;
  p: number;
}

/** One of OWASP's equivalent settings. It needs 16 MB, and Cloudflare allows N·r·p up to 2^20. */
export const COST: Cost = { ln: 14, r: 8, p: 5 };

const FORMAT = /^\$scrypt\$ln=(\d+),r=(\d+),p=(\d+)\$([^$]+)\$([^$]+)$/;

// NFKC, because the same password can arrive as different code points from different keyboards.
const derive = (password: string, salt: Uint8Array, { ln, r, p }: Cost): Buffer =>
  scryptSync(password.normalize('NFKC'), salt, 32, { N: 2 ** ln, r, p, maxmem: 64 * 1024 * 1024 });

/** A PHC string. It names its own cost, so the cost can be raised and old hashes still open. */
export function hashPassword(password: string, cost: Cost): string {
  const salt = randomBytes(16);
  const encode = (bytes: Buffer) => bytes.toString('base64').replace(/=+$/, '');
  return `$scrypt$ln=${cost.ln},r=${cost.r},p=${cost.p}$${encode(salt)}$${encode(derive(password, salt, cost))}`;
}

/** With no hash to check, it spends the same time on one, so that an unknown name does not answer sooner. */
export function verifyPassword(password: string, hash: string | null, usualCost: Cost): boolean {
  const [, ln, r, p, salt, expected] = FORMAT.exec(hash ?? '') ?? [];
  if (!salt || !expected) {
    hashPassword(password, usualCost);
    return false;
  }
  const derived = derive(password, Buffer.from(salt, 'base64'), { ln: Number(ln), r: Number(r), p: Number(p) });
  return timingSafeEqual(derived, Buffer.from(expected, 'base64'));
}
