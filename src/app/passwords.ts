import { randomInt } from 'node:crypto';
import type { Context } from '../core/engine/context.ts';
import { withTimeout } from '../core/engine/jobs/external-calls.ts';
import type { Env } from '../env.ts';
import { isArgon2Hash } from '../passwords/foreign-formats.ts';
import type { HashTask } from '../passwords/task.ts';
import { Refusal } from '../refusal.ts';
import { phrase } from '../wording/translate.ts';

/** How many PasswordHasher objects share the work. */
const HASHER_COUNT = 8;

/** `guestlist start` hashes on threads of its own, as workerd runs its Durable Objects on the thread that serves requests. */
async function askPool<Result>(pool: Fetcher, task: HashTask): Promise<Result> {
  const response = await pool.fetch('http://hasher/', { method: 'POST', body: JSON.stringify(task) });
  if (response.status === 503)
    throw new Refusal('UNAVAILABLE', {
      message: phrase('Too many people are logging in at once. Try again in a few seconds.'),
      retryAfterSeconds: Number(response.headers.get('retry-after')),
    });
  if (!response.ok) throw new Error('Password hashing failed');
  return response.json();
}

export function passwordWork(env: Env): Pick<Context, 'passwords' | 'generateSigningKey'> {
  const pool = env.LOCAL_PASSWORD_POOL;
  const anyHasher = () => env.PASSWORD_HASHER.getByName(String(randomInt(HASHER_COUNT)));
  // Argon2 takes half of an isolate's memory, and several objects can share an isolate. So only one object runs it.
  const hasherFor = (hash: string | null) =>
    isArgon2Hash(hash) ? env.PASSWORD_HASHER.getByName('argon2') : anyHasher();
  const timed = <T>(work: () => Promise<T>) => withTimeout('Password hashing', work);
  return {
    passwords: {
      hash: (password, replaces) =>
        pool ? askPool(pool, { kind: 'hash', password, replaces }) : timed(() => anyHasher().hash(password, replaces)),
      verify: (password, hash) =>
        pool ? askPool(pool, { kind: 'verify', password, hash }) : timed(() => hasherFor(hash).verify(password, hash)),
      isCommon: (password) => timed(() => anyHasher().isCommon(password)),
    },
    generateSigningKey: () => withTimeout('Making a signing key', () => anyHasher().generateSigningKey()),
  };
}
