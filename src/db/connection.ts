import { sleep } from '../sleep.ts';
import type { Send } from './client.ts';
import { createClient } from './client.ts';
import type { Placeholders } from './compile.ts';
import { abortIfPaused, pausedError, selectRestoreInProgress } from './pauses.ts';
import type { Query, RawRows, Statement } from './query.ts';
import type { Prepared, TransactionResult } from './transaction.ts';
import { prepare } from './transaction.ts';

/** Long enough for the backup of a small community to go unnoticed. */
const PAUSE_WAITS_MS = [250, 500, 1000];

/**
 * Each method sends one atomic batch. A batch is sent again after a lost reply, so it must be safe to repeat.
 * A failed attempt that a refusal counts is then counted twice, which errs on the safe side.
 */
export interface Connection {
  /** For selects. Those that start in the same tick, as in one `Promise.all`, share a round trip. */
  read<T>(query: Query<T>, placeholders?: Placeholders): Promise<T>;
  /** Resolves in one tick for all who wait for it, so that the reads that they start next share a round trip. */
  nextSharedTick(): Promise<void>;
  /** For a batch that writes. It waits briefly while a backup has paused writes, and then fails. */
  write<T>(query: Query<T>, placeholders?: Placeholders): Promise<T>;
  /** For migrations, backups and restores. It also works on a database with no tables. */
  runIgnoringPauses<T>(query: Query<T>): Promise<T>;
}

const prepareAll = (statements: Statement[], placeholders?: Placeholders): Prepared[] =>
  statements.map((statement) => prepare(statement, placeholders));

/** Each request has a connection of its own, so that it never waits on another request's batch. */
export const connect = (url: string, authToken: string | undefined, fetcher: typeof fetch = fetch): Connection =>
  connectionOver(createClient(url, authToken, fetcher));

export function connectionOver(send: Send): Connection {
  async function resultsOf(transaction: TransactionResult): Promise<RawRows[]> {
    if ('failedCheck' in transaction) throw await transaction.failedCheck.error();
    return transaction.results;
  }

  async function write<T>(query: Query<T>, placeholders?: Placeholders): Promise<T> {
    const statements = prepareAll([abortIfPaused, ...query.statements], placeholders);
    for (let retries = 0; ; retries++) {
      const transaction = await send(statements);
      const isPaused = 'failedCheck' in transaction && transaction.failedCheck === abortIfPaused;
      if (!isPaused || retries === PAUSE_WAITS_MS.length) return query.decode((await resultsOf(transaction)).slice(1));
      await sleep(PAUSE_WAITS_MS[retries]);
    }
  }

  let nextRead: { statements: Prepared[]; results: Promise<RawRows[]> } | undefined;
  async function read<T>(query: Query<T>, placeholders?: Placeholders): Promise<T> {
    if (!query.statements.length) return query.decode([]);
    if (!nextRead) {
      const statements = prepareAll([selectRestoreInProgress]);
      const results = Promise.resolve().then(async () => {
        nextRead = undefined;
        return resultsOf(await send(statements));
      });
      nextRead = { statements, results };
    }
    const end = nextRead.statements.push(...prepareAll(query.statements, placeholders));
    const results = await nextRead.results;
    if (results[0]?.length) throw pausedError();
    return query.decode(results.slice(end - query.statements.length, end));
  }

  let sharedTick: Promise<void> | undefined;
  const nextSharedTick = () =>
    (sharedTick ??= sleep(0).then(() => {
      sharedTick = undefined;
    }));

  return {
    read,
    nextSharedTick,
    write,
    runIgnoringPauses: async (query) => query.decode(await resultsOf(await send(prepareAll(query.statements)))),
  };
}
