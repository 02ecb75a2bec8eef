import { isRefusal, Refusal } from '../refusal.ts';
import { translator } from '../wording/translate.ts';

const FILE_ERRORS: Record<string, string> = {
  ENOENT: 'does not exist',
  EEXIST: 'already exists',
  EACCES: 'cannot be accessed: permission denied',
  EISDIR: 'is a directory',
  ENOTDIR: 'is not a valid path: part of it is not a directory',
  EROFS: 'is on a read-only file system',
};

const DISK_FULL = 'The disk is full. Free up some space and try again.';

function databaseErrorMessage(cause: Error): string {
  if (cause.message.startsWith('SQLITE_FULL')) return DISK_FULL;
  if (/SERVER_ERROR.*\b40[013]\b/.test(cause.message))
    return 'The database rejected the auth token. Check TURSO_AUTH_TOKEN.';
  return /^(SQL(ITE)?_|BLOCKED|RESPONSE_TOO_LARGE)/.test(cause.message)
    ? `The database rejected the query: ${cause.message}.`
    : 'Could not connect to the database. Check TURSO_DATABASE_URL.';
}

/** Turns any error into a short message for the operator. */
export function errorMessage(error: unknown): string {
  if (isRefusal(error, 'UNAVAILABLE') && error.cause instanceof Error) return databaseErrorMessage(error.cause);
  if (error instanceof Refusal) return error.explain(translator([], { SITE_NAME: 'Guestlist' })).message;
  const { code = '', path, message } = error as NodeJS.ErrnoException;
  if (['ENOSPC', 'EDQUOT', 'SQLITE_FULL', 'SQLITE_IOERR_SHMSIZE'].includes(code)) return DISK_FULL;
  return path && FILE_ERRORS[code] ? `${path} ${FILE_ERRORS[code]}.` : message;
}
