import { DurableObject } from 'cloudflare:workers';
import { hashPassword, SCRYPT_COST, type ScryptCost, verifyPassword } from './scrypt.ts';

/** Hashing blocks the thread for a quarter of a second, so it runs in a Durable Object, away from other requests. */
export class PasswordHasher extends DurableObject {
  protected cost: ScryptCost = SCRYPT_COST;

  hash(password: string): string {
    return hashPassword(password, this.cost);
  }

  verify(password: string, hash: string | null): boolean {
    return verifyPassword(password, hash, this.cost);
  }
}
