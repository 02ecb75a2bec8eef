import { scryptSync, timingSafeEqual } from 'node:crypto';
import type { ForeignHash } from './foreign-formats.ts';
import { isTooCostly, parseForeignHash } from './foreign-formats.ts';
import type { ScryptCost } from './scrypt.ts';
import { verifyPassword } from './scrypt.ts';

/** Each library is loaded only when a hash needs it. */
async function verifyForeign(password: string, hash: ForeignHash): Promise<boolean> {
  if (hash.kind === 'bcrypt') return (await import('./bcrypt.ts')).compareSync(password, hash.hash);
  if (hash.kind === 'better-auth') {
    // Better Auth uses the salt's hexadecimal text, and not the bytes that it stands for.
    const cost = { N: 16_384, r: 16, p: 1, maxmem: 64 * 1024 * 1024 };
    return timingSafeEqual(scryptSync(password.normalize('NFKC'), hash.salt, hash.key.length, cost), hash.key);
  }
  const { variant, salt, key, m, t, p, version } = hash;
  // It runs without a pause, so a thread never holds the memory of two at once.
  const argon2 = (await import('./argon2.ts')).ARGON2[variant];
  return timingSafeEqual(argon2(password, salt, { m, t, p, version, dkLen: key.length }), key);
}

export async function verifyAnyHash(password: string, hash: string | null, cost: ScryptCost): Promise<boolean> {
  const foreign = hash ? parseForeignHash(hash) : undefined;
  return foreign && !isTooCostly(foreign) ? verifyForeign(password, foreign) : verifyPassword(password, hash, cost);
}
