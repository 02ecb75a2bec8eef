import type { SQL } from 'drizzle-orm';
import type { SQLiteTable } from 'drizzle-orm/sqlite-core';
import type * as z from 'zod';
import type { Query, Statements } from '../../../db/query.ts';
import type { Settings } from '../../../settings/schema.ts';
import type { Caller } from '../callers/caller.ts';
import type { Logout } from '../consequences.ts';
import type { Context } from '../context.ts';
import type { Destination } from '../destination.ts';
import type { EventKind } from '../event.ts';
import type { MailTemplate } from '../jobs/mail.ts';
import type { Subscriber } from '../jobs/subscriber.ts';

/** One part of a member's data export. */
export interface ExportSection {
  shape: z.ZodType;
  /** The caller is the member. */
  select(ctx: Context, caller: Caller): Query<unknown>;
}

/** What a feature adds to a change that it reacts to. */
export interface Reaction {
  write: Statements;
  /** One of its subscribers, whose jobs are then added after all the writes. */
  jobs?: Subscriber;
}

/** What a folder of core tells the rest about itself. `features/all.ts` lists them all. */
export interface Feature {
  /** Its events. The audit log and webhooks offer exactly the types that features declare. */
  events?: Record<string, EventKind>;
  /** While this table is empty, the site does not use the feature, and batches leave out its reactions and subscribers. */
  needsRowIn?: SQLiteTable;
  /** These members' status, role, groups or expiry may have changed. It runs after the writes. `userIds` is for `in`. */
  onAccessChanged?(ctx: Context, userIds: SQL): Reaction;
  /** Who may use this app may have changed. It runs after the writes. */
  onAppAccessChanged?(ctx: Context, appId: string): Reaction;
  /** Logins are about to end. It runs before the writes, while their sessions can still be found. */
  onLogout?(ctx: Context, logout: Logout): Reaction;
  /** The background work that follows events. One that the settings turn off is left as false or undefined. */
  subscribers?(site: Pick<Context, 'settings' | 'hooks'>): (Subscriber | false | undefined)[];
  /** Its emails. They are left out on a site that sends none. */
  mails?(settings: Settings): MailTemplate[];
  /** The outside services that it brings in. */
  destinations?: Destination[];
  /** Removes a user's personal data from its tables. */
  erase?(ctx: Context, userId: SQL | string): Statements;
  /** Its tables that `erase` leaves alone, each with the reason. A test fails for a table that is in neither. */
  notErased?: Record<string, string>;
  /** What it adds to a member's data export, by key. */
  exports?: Record<string, ExportSection>;
  /** Deletes what has expired, and other such writes. The cron trigger sends them all in one batch, every five minutes. */
  prune?(ctx: Context): Statements;
  /** Other work for the cron trigger, which needs round trips of its own. */
  upkeep?(ctx: Context): Promise<unknown>;
  /** Counts of what needs staff's attention, by key. They appear under `waiting` in the stats. */
  waiting?: Record<string, SQL<number>>;
}

/** Checks a feature's description, and keeps the literal types of its events. */
export const defineFeature = <Events extends Record<string, EventKind> = Record<string, never>>(
  feature: Feature & { events?: Events },
): Feature & { events?: Events } => feature;

export const exportSection = <Shape extends z.ZodType>(
  shape: Shape,
  select: (ctx: Context, caller: Caller) => Query<z.output<Shape>>,
): ExportSection => ({ shape, select });
