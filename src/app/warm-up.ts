// Code is slowest the first time that it runs, because that is when it is compiled. Start-up has a CPU limit of its
// own, far above a request's, so the code that most requests share is run once there.
import { API_PREFIX } from '../api/route.ts';
import { openStream, type Send } from '../db/client.ts';
import { connectionOver } from '../db/connection.ts';
import { runTransaction } from '../db/transaction.ts';
import type { Env } from '../env.ts';
import { Refusal } from '../refusal.ts';
import { createContext } from './context.ts';
import { type RequestDependencies, requestHandler } from './router.ts';
import { assembleSite } from './site.ts';

const ORIGIN = 'https://example.invalid';

const headers = { authorization: 'Bearer token' };
const REQUESTS: [path: string, init?: RequestInit][] = [
  [`${API_PREFIX}/me`, { headers }],
  [`${API_PREFIX}/invites`, { method: 'POST', headers }],
  ['/login'],
];

const unavailable = (): Promise<never> => Promise.reject(new Refusal('UNAVAILABLE'));

/** It encodes a batch, and sends nothing. */
const databaseThatIsDown: Send = (statements) =>
  runTransaction(openStream(ORIGIN, undefined, unavailable), statements).catch(unavailable);

/** Start-up allows no I/O, timers or random values. */
const dependencies: RequestDependencies = {
  createContext: (site, execution) =>
    Object.assign(createContext(site, execution), {
      db: connectionOver(databaseThatIsDown),
      random: (bytes: number) => new Uint8Array(bytes),
      newId: () => '',
    }),
  logRequest: (_c, next) => next(),
};

/** Sends a few requests to a made-up site. Each throws when it builds its response, which start-up forbids. */
export function warmUp(): Promise<PromiseSettledResult<Response>[]> {
  const settings: object = { PUBLIC_URL: ORIGIN, TURSO_DATABASE_URL: ORIGIN, SECRET_KEY: '-'.repeat(32) };
  const handle = requestHandler(assembleSite(settings as Env, {}), dependencies);

  return Promise.allSettled(
    REQUESTS.map(async ([path, init]) => handle(new Request(ORIGIN + path, init), {} as ExecutionContext)),
  );
}
