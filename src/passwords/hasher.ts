import { DurableObject } from 'cloudflare:workers';
import { COST, type Cost, hashPassword, verifyPassword } from './scrypt.ts';

/** A hash blocks its isolate for a quarter of a second, so it runs here and not where requests are served. */
export class PasswordHasher extends DurableObject {
  protected cost: Cost = COST;

  hash(password: string): string {
    return hashPassword(password, this.cost);
  }

  verify(password: string, hash: string | null): boolean {
    return verifyPassword(password, hash, this.cost);
  }
}
