import { createClient, LibsqlError } from '@libsql/client/http';
import { drizzle } from 'drizzle-orm/libsql/http';
import { Refusal } from '../refusal.ts';
import type { Query, Statement } from './query.ts';

const TIMEOUT_MS = 8000;
const RETRY_WAITS_MS = [25, 150];

export interface Connection {
  /** Sends one atomic batch. It may be sent again after a lost reply, so it must be safe to repeat. */
  run<T>(query: Query<T>): Promise<T>;
  /** Like `run`, for selects. Those that are asked for in the same tick share a round trip. */
  select(statements: Statement[]): Promise<unknown[]>;
}

/** The database's own verdict on a statement. Any other error leaves open whether the batch ran. */
const isVerdict = (error: unknown): error is LibsqlError =>
  error instanceof LibsqlError && /^SQL(ITE)?_/.test(error.code) && !/BUSY|LOCKED|IOERR/.test(error.code);

export function connect(url: string, authToken: string | undefined, fetcher: typeof fetch): Connection {
  const orm = drizzle(
    createClient({
      url,
      authToken,
      fetch: (request: Request) => fetcher(request, { signal: AbortSignal.timeout(TIMEOUT_MS) }),
    }),
  );

  async function send([head, ...rest]: Statement[]): Promise<unknown[]> {
    if (!head) return [];
    const giveUpAt = Date.now() + TIMEOUT_MS * 1.5;
    for (const wait of [...RETRY_WAITS_MS, undefined]) {
      try {
        return await orm.batch([head, ...rest]);
      } catch (cause) {
        if (isVerdict(cause) || wait === undefined || Date.now() > giveUpAt)
          throw new Refusal('UNAVAILABLE', {}, { cause });
        await new Promise((resume) => setTimeout(resume, wait));
      }
    }
    return [];
  }

  let gathering: { statements: Statement[]; results: Promise<unknown[]> } | undefined;

  return {
    run: async (query) => query.decode(await send(query.statements)),
    async select(statements) {
      gathering ??= {
        statements: [],
        results: Promise.resolve().then(() => {
          const gathered = gathering?.statements ?? [];
          gathering = undefined;
          return send(gathered);
        }),
      };
      const end = gathering.statements.push(...statements);
      return (await gathering.results).slice(end - statements.length, end);
    },
  };
}

/** Which statement of a failed batch broke a constraint, if that is why it failed. */
export function brokenStatement(error: unknown): number | undefined {
  const cause = error instanceof Refusal ? error.cause : undefined;
  const isConstraint = isVerdict(cause) && cause.code.startsWith('SQLITE_CONSTRAINT');
  return isConstraint && 'statementIndex' in cause ? Number(cause.statementIndex) : undefined;
}
