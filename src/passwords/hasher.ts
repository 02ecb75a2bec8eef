import { DurableObject } from 'cloudflare:workers';
import { COST, type Cost, hashPassword, verifyPassword } from './scrypt.ts';

/** Hashing blocks the thread for a quarter of a second, so it runs in a Durable Object, away from other requests. */
export class PasswordHasher extends DurableObject {
  protected cost: Cost = COST;

  hash(password: string): string {
    return hashPassword(password, this.cost);
  }

  verify(password: string, hash: string | null): boolean {
    return verifyPassword(password, hash, this.cost);
  }
}
