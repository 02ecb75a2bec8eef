import Database from 'libsql';

/** A snapshot only reads, and sees the database as it was when it was opened, whatever other processes write. */
export type OpenMode = 'live' | 'snapshot';

const WAIT_FOR_LOCKS = 'pragma busy_timeout = 5000';

const isDiskError = (error: unknown): boolean => /^SQLITE_(FULL|IOERR)/.test((error as { code?: string }).code ?? '');

function open(file: string, setUp: string): Database.Database {
  const database = new Database(file);
  try {
    // With temporary tables in memory, a read needs no room on the disk.
    database.exec(`${WAIT_FOR_LOCKS}; pragma temp_store = memory; ${setUp}`);
  } catch (error) {
    database.close();
    throw error;
  }
  database.defaultSafeIntegers(true);
  return database;
}

function openSnapshot(file: string): Database.Database {
  const begin = 'pragma query_only = on; begin; select count(*) from sqlite_master';
  try {
    return open(file, begin);
  } catch (error) {
    if (!isDiskError(error)) throw error;
    // The first process to open a database makes a file to share with others. One that has it alone needs none.
    return open(file, `pragma locking_mode = exclusive; ${begin}`);
  }
}

export const openFile = (file: string, mode: OpenMode): Database.Database =>
  mode === 'snapshot'
    ? openSnapshot(file)
    : // secure_delete overwrites deleted rows, so that they cannot be recovered from the file.
      open(file, 'pragma journal_mode = wal; pragma synchronous = full; pragma secure_delete = on');

/**
 * Until a checkpoint, recent changes exist only in the write-ahead log, and old versions of deleted rows stay on disk.
 * One that fails loses nothing. It does not wait for a backup, as that would hold up every request.
 */
export function checkpoint(database: Database.Database): { error?: Error } {
  try {
    database.exec('pragma busy_timeout = 0; pragma wal_checkpoint(truncate)');
    return {};
  } catch (error) {
    return { error: error as Error };
  } finally {
    database.exec(WAIT_FOR_LOCKS);
  }
}
