// What a change says about itself, so that each feature can react to it in the same batch.

import type { SQL } from 'drizzle-orm';
import type { Query, Statements } from '../../db/query.ts';
import type { NewEvent } from './event.ts';

/**
 * Whose access may have changed: their status, role, groups or expiry, or an app's own rule. Its SQL sees
 * the tables as they are after the writes. `userIds` is a list for `in`.
 */
export type AccessChange = { userId: SQL | string } | { userIds: SQL } | { appId: string };

/** Logins that end, though access may not. Each field narrows them down. Its SQL sees the tables as they are before the writes. */
export type Logout = ({ userId: SQL | string; appId?: string } | { userId?: undefined; appId: string }) & {
  sessionId?: SQL;
  exceptSessionId?: SQL;
  when?: SQL;
  /** Apps are told to log them out, but their tokens go on working. It is for making apps read a new role. */
  keepsTokens?: boolean;
};

export interface ChangeSummary {
  events: NewEvent[];
  accessChanges: AccessChange[];
  logouts: Logout[];
  erasedUserIds: (SQL | string)[];
  bulk?: boolean;
}

/** What the features add to a change's batch, by where it goes. */
export interface Consequences {
  beforeWrites: Statements;
  afterWrites: Statements;
  /** Its result is a function that puts the new jobs on a queue. */
  jobs: Query<() => void>;
  afterJobs: Statements;
}
