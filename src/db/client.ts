import {
  ClientError,
  HttpServerError,
  openHttp,
  parseLibsqlUrl,
  ResponseError,
  type Stream,
} from '@libsql/hrana-client';
import { Refusal } from '../refusal.ts';
import { sleep } from '../sleep.ts';
import type { Prepared, TransactionResult } from './transaction.ts';
import { runTransaction } from './transaction.ts';

const TIMEOUT_MS = 8000;
const RETRY_WAITS_MS = [25, 150];

/** The database did not say how a transaction ended. It may have committed, or may still commit. */
export class NoReply extends Refusal {}

/** A value or the response is over the database's size limit. */
export class TooLarge extends Refusal {}

/** Sends one transaction, and sends it again if the network fails. */
export type Send = (statements: Prepared[]) => Promise<TransactionResult>;

/** The database ran the batch and rejected it, so a retry would fail too. After any other error it may have committed. */
const isDefiniteSqlError = (error: unknown): boolean =>
  error instanceof ResponseError &&
  /^(SQL(ITE)?_|RESPONSE_TOO_LARGE|ARGS_INVALID)/.test(error.code ?? '') &&
  !/BUSY|LOCKED|IOERR/.test(error.code ?? '');

const isTooLarge = (error: unknown): boolean =>
  error instanceof ResponseError && /TOOBIG|RESPONSE_TOO_LARGE/.test(error.code ?? '');

/** The error with its code at the start of its message, which is what the log and the commands show. */
function withCode(error: unknown): unknown {
  if (!(error instanceof ClientError)) return error;
  const code = error instanceof ResponseError ? error.code : error instanceof HttpServerError && 'SERVER_ERROR';
  return code ? new Error(`${code}: ${error.message}`) : error;
}

export function openStream(
  url: string,
  authToken: string | undefined,
  fetcher: (request: Request) => Promise<Response>,
): Stream {
  const parsed = parseLibsqlUrl(url);
  return openHttp(parsed.hranaHttpUrl ?? url, parsed.authToken ?? authToken, fetcher).openStream();
}

export function createClient(url: string, authToken: string | undefined, fetcher: typeof fetch): Send {
  const fetchWithTimeout = (request: Request) => fetcher(request, { signal: AbortSignal.timeout(TIMEOUT_MS) });

  return async (statements) => {
    const giveUpAt = Date.now() + TIMEOUT_MS * 1.5;
    for (let retries = 0; ; retries++) {
      try {
        return await runTransaction(openStream(url, authToken, fetchWithTimeout), statements);
      } catch (error) {
        const cause = withCode(error);
        if (isDefiniteSqlError(error) && !retries)
          throw new (isTooLarge(error) ? TooLarge : Refusal)('UNAVAILABLE', {}, { cause });
        if (isDefiniteSqlError(error) || retries === RETRY_WAITS_MS.length || Date.now() > giveUpAt)
          throw new NoReply('UNAVAILABLE', {}, { cause });
        await sleep(RETRY_WAITS_MS[retries]);
      }
    }
  };
}
