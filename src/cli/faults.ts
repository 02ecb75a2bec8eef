import { isRefusal, Refusal } from '../refusal.ts';
import { translator } from '../wording/translate.ts';

const FILE_FAULTS: Record<string, string> = {
  ENOENT: 'does not exist',
  EEXIST: 'exists already',
  EACCES: 'is not open to you',
  EISDIR: 'is a folder',
  ENOTDIR: 'is not in a folder',
  EROFS: 'is on a read-only disk',
};

function databaseFault(cause: Error): string {
  if (/SERVER_ERROR.*\b40[013]\b/.test(cause.message)) return 'The database refused the token. Check TURSO_AUTH_TOKEN.';
  return /^(SQL(ITE)?_|BLOCKED)/.test(cause.message)
    ? `The database refused the work: ${cause.message}.`
    : 'The database cannot be reached. Check TURSO_DATABASE_URL.';
}

/** Any error, as the operator is told of it. */
export function inOneSentence(error: unknown): string {
  if (isRefusal(error, 'UNAVAILABLE') && error.cause instanceof Error) return databaseFault(error.cause);
  if (error instanceof Refusal) return error.explain(translator([], 'Guestlist')).message;
  const { code = '', path, message } = error as NodeJS.ErrnoException;
  if (code === 'ENOSPC') return 'The disk is full.';
  return path && FILE_FAULTS[code] ? `${path} ${FILE_FAULTS[code]}.` : message;
}
