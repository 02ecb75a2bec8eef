import { integer, sqliteTable, text } from 'drizzle-orm/sqlite-core';
import { flag, time } from '../../../db/columns.ts';
import { PAUSE_CAUSES, PAUSE_REASONS } from '../destination.ts';

/** The outside services that jobs call, and whether those jobs must wait. A destination needs no row until it fails. */
export const destinations = sqliteTable('destinations', {
  /** `mail`, `discord`, `queue` or `webhook:<id>`, or a part of one, such as `mail:bulk` or `discord.log`. */
  name: text().primaryKey(),
  /** None of its jobs runs before this time. */
  held_until: time(),
  /** While this is set, its jobs run one at a time, until one gets through. */
  paused_at: time(),
  reason: text({ enum: PAUSE_REASONS }),
  cause: text({ enum: PAUSE_CAUSES }),
  error: text(),
  /** The last job to fail there, until one gets through. */
  failed_job_id: text(),
  /** No other job has failed during this pause. */
  only_one_failed: flag(),
  /** Staff have been told that it is paused, and not yet that it has resumed. */
  announced: flag().notNull().default(false),
  /** The rate limit that the service last reported, in requests a second. */
  per_second: integer(),
  /** Whether the service last reported a daily quota. It is null until it has answered. */
  has_daily_quota: flag(),
});
