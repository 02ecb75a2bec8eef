import type { SQL } from 'drizzle-orm';
import { sql } from 'drizzle-orm';
import type { Statement } from '../../../db/query.ts';
import type { Context } from '../context.ts';
import type { Surface } from '../event.ts';
import type { Rules } from '../rule.ts';
import { adminRank } from './roles.ts';

/**
 * Nobody is looked up before an operation runs. A caller is a set of SQL expressions, so that who they are is
 * checked in the same batch as what they ask for.
 */
interface CallerBase {
  surface: Surface;
  /** The caller's account. It is null when they have none, or their session has ended. */
  userId: SQL;
  /** The position in ROLES of the role that they act with. It is null when they may not act, as when suspended. */
  rank: SQL;
  /** They have no rank only because they have yet to add the second factor that REQUIRE_TWO_FACTOR asks of them. */
  isEnrolling?: SQL;
  /** What the audit log names besides the account: an API key's id, or a Discord id that has no account. */
  agentId?: SQL;
  /** When they last logged in or reauthenticated. Only a session has this. */
  authenticatedAt?: SQL;
  /** Whom their failed attempts count against: an IP address, an API key or a Discord user. */
  rateLimitKey?: string;
  /** Rules that every batch checks first, whatever the operation. A change checks both. */
  guards?: { read: Rules; change: Rules };
  /** A write that goes with each of their changes, and notes when their credential was last used. */
  recordUse?(): Statement;
}

export interface AnonymousCaller extends CallerBase {
  kind: 'anonymous';
}

/** Someone who sent a session token, as a cookie or as a bearer token. */
export interface SessionCaller extends CallerBase {
  kind: 'session';
  tokenHash: string;
}

/** The operator's application. It has an admin's rank, or with Guestlist-User, that member's account and rank. */
export interface ApiKeyCaller extends CallerBase {
  kind: 'api_key';
  agentId: SQL;
  keyHash: string;
  actsAsMember: boolean;
  canWrite: SQL;
  /** The admin who created the key. They may no longer be one. */
  creatorId: SQL;
  /** The visitor whom Guestlist-Client-IP names. */
  clientIp?: string;
}

/** An applicant who opened their status link. They have an account and no rank. */
export interface StatusLinkCaller extends CallerBase {
  kind: 'status_link';
  /** The operator's application passed the link on, with its API key. */
  viaApiKey: boolean;
  /** The `visitorKey` of whoever made the request. */
  visitorKey?: string;
}

/** Someone who ran a slash command or pressed a button in Discord. */
export interface DiscordCaller extends CallerBase {
  kind: 'discord';
}

/** Guestlist itself in a job, or its operator at the command line. */
export interface SystemCaller extends CallerBase {
  kind: 'system';
}

export type Caller = AnonymousCaller | SessionCaller | ApiKeyCaller | StatusLinkCaller | DiscordCaller | SystemCaller;

export const anonymousCaller = (ctx: Context, surface: Surface): AnonymousCaller => ({
  kind: 'anonymous',
  surface,
  userId: sql`null`,
  rank: sql`null`,
  rateLimitKey: ctx.ip,
});

export const systemCaller = (ctx: Context, surface: Surface = 'system'): SystemCaller => ({
  kind: 'system',
  surface,
  userId: sql`null`,
  rank: adminRank(ctx),
});
