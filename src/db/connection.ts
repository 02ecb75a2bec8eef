import { createClient, LibsqlError } from '@libsql/client/http';
import { drizzle } from 'drizzle-orm/libsql/http';
import { Refusal } from '../refusal.ts';
import { sleep } from '../sleep.ts';
import { paused, restoreUnderWay, unlessPaused } from './pauses.ts';
import type { Query, Statement } from './query.ts';

const TIMEOUT_MS = 8000;
const RETRY_WAITS_MS = [25, 150];
/** Long enough for the backup of a small community to go unnoticed. */
const PAUSE_WAITS_MS = [250, 500, 1000];

export interface Connection {
  /** Sends one atomic batch. It may be sent again after a lost reply, so it must be safe to repeat. */
  run<T>(query: Query<T>): Promise<T>;
  /** Like `run`, for selects. Those that are asked for in the same tick share a round trip. */
  select(statements: Statement[]): Promise<unknown[]>;
  /** Like `run`, but it heeds no pause, and needs no table. It is for migrations, backups and restores. */
  maintain<T>(query: Query<T>): Promise<T>;
}

/** The database's own verdict on a statement. Any other error leaves open whether the batch ran. */
const isVerdict = (error: unknown): error is LibsqlError =>
  error instanceof LibsqlError && /^SQL(ITE)?_/.test(error.code) && !/BUSY|LOCKED|IOERR/.test(error.code);

const openClient = (url: string, authToken?: string) =>
  drizzle(
    createClient({
      url,
      authToken,
      // With a limit, one request would wait in another's turn, which the runtime does not allow. Without, they can share it.
      concurrency: Infinity,
      fetch: (request: Request) => fetch(request, { signal: AbortSignal.timeout(TIMEOUT_MS) }),
    }),
  );

let shared: { url: string; authToken?: string; orm: ReturnType<typeof openClient> } | undefined;

/** One is made for each request. */
export function connect(url: string, authToken: string | undefined): Connection {
  if (shared?.url !== url || shared.authToken !== authToken)
    shared = { url, authToken, orm: openClient(url, authToken) };
  const { orm } = shared;

  async function send([head, ...rest]: Statement[]): Promise<unknown[]> {
    if (!head) return [];
    const giveUpAt = Date.now() + TIMEOUT_MS * 1.5;
    for (let tries = 0; ; tries++) {
      try {
        return await orm.batch([head, ...rest]);
      } catch (cause) {
        if (isVerdict(cause) || tries === RETRY_WAITS_MS.length || Date.now() > giveUpAt)
          throw new Refusal('UNAVAILABLE', {}, { cause });
        await sleep(RETRY_WAITS_MS[tries]);
      }
    }
  }

  async function run<T>(query: Query<T>): Promise<T> {
    for (let tries = 0; ; tries++) {
      try {
        return query.decode((await send([unlessPaused, ...query.statements])).slice(1));
      } catch (error) {
        if (brokenStatement(error) !== -1) throw error;
        if (tries === PAUSE_WAITS_MS.length) throw paused();
        await sleep(PAUSE_WAITS_MS[tries]);
      }
    }
  }

  let gathering: { statements: Statement[]; results: Promise<unknown[]> } | undefined;
  async function select(statements: Statement[]): Promise<unknown[]> {
    if (!statements.length) return [];
    gathering ??= {
      statements: [restoreUnderWay],
      results: Promise.resolve().then(() => {
        const gathered = gathering?.statements ?? [];
        gathering = undefined;
        return send(gathered);
      }),
    };
    const end = gathering.statements.push(...statements);
    const results = await gathering.results;
    if ((results[0] as unknown[]).length) throw paused();
    return results.slice(end - statements.length, end);
  }

  return { run, select, maintain: async (query) => query.decode(await send(query.statements)) };
}

/** Which statement of a batch that `run` sent broke a constraint, if that is why it failed. The pause's is -1. */
export function brokenStatement(error: unknown): number | undefined {
  const cause = error instanceof Refusal ? error.cause : undefined;
  const isConstraint = isVerdict(cause) && cause.code.startsWith('SQLITE_CONSTRAINT');
  return isConstraint && 'statementIndex' in cause ? Number(cause.statementIndex) - 1 : undefined;
}
