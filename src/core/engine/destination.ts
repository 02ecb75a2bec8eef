import type { SQL, SQLWrapper } from 'drizzle-orm';
import { sql } from 'drizzle-orm';
import type { Settings } from '../../settings/schema.ts';

export const PAUSE_REASONS = ['down', 'rejected', 'rate_limit', 'quota', 'quota_reserve', 'gone'] as const;

export type PauseReason = (typeof PAUSE_REASONS)[number];

/** Why a destination counts as down, where that calls for advice of its own. */
export const PAUSE_CAUSES = ['declined', 'same_zone'] as const;

export type PauseCause = (typeof PAUSE_CAUSES)[number];

export interface Pause {
  reason: PauseReason;
  cause?: PauseCause;
  /** It is shown to staff, so it must not contain personal data. */
  error: string;
  /** How long the service asked us to wait. */
  retryAfterMs?: number;
  jobId?: string;
}

/** What a job learned from a response of its destination. */
export interface DestinationResponse {
  /** The destination's rate limit, in requests a second. */
  perSecond?: number;
  /** It takes only so many a day. */
  hasDailyQuota?: boolean;
  /** Its quota is nearly spent, so bulk jobs should leave the rest to urgent ones. */
  pauseBulk?: Pause;
  /** Its quota has plenty of room, or it has none. */
  resumeBulk?: boolean;
}

/** An outside service that jobs call. A feature declares it, and its subscribers name it. */
export interface Destination {
  /** It is stored and shown in the API, so it must never change. */
  name: string;
  /** What the console, the staff log and `doctor` call it, and what they call its bulk jobs when only those wait. */
  label: string;
  bulkLabel?: string;
  /** What staff should do about each kind of pause. */
  advice: Partial<Record<PauseReason | PauseCause, string>>;
  /** The field of a job's payload that names its recipient. Jobs for one recipient that fail alike prove nothing. */
  recipientKey?: string;
  /** The longest wait between two tries while it is paused. The default suits a service that people wait for. */
  longestWait?: number;
  /** How many jobs a second it takes, if it has a limit. `reported` is what its responses last said. */
  perSecond?(settings: Settings, reported: number | null): number | undefined;
  /** Where there are several of it, such as webhooks: the URL of the one with this id. */
  urlOf?(id: SQL): SQL;
}

/** The name of one of several, such as one webhook. */
export const targetName = ({ name }: Destination, id: string): string => `${name}:${id}`;

export const targetNameSql = ({ name }: Destination, id: SQLWrapper): SQL => sql`${`${name}:`} || ${id}`;

/** The name under which only a destination's bulk jobs wait. */
export const bulkName = (name: string): string => `${name}:bulk`;
