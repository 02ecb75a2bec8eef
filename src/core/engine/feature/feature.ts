import type { SQL } from 'drizzle-orm';
import type * as z from 'zod';
import type { Query, Statements } from '../../../db/query.ts';
import type { UserRow } from '../../model/users/row.ts';
import type { Caller } from '../callers/caller.ts';
import type { Context } from '../context.ts';
import type { EventKind } from '../events/define.ts';

/** One part of a member's data export. */
export interface ExportSection {
  shape: z.ZodType;
  /** The caller is the member. */
  select(ctx: Context, caller: Caller): Query<unknown>;
}

/** What a folder of core tells the rest about itself. `features.ts` lists them all. */
export interface Feature {
  /** Its events. The audit log and webhooks offer exactly the types that features declare. */
  events?: Record<string, EventKind>;
  /** Removes a user's personal data from its tables. */
  erase?(ctx: Context, user: UserRow): Statements;
  /** Its tables that `erase` leaves alone, each with the reason. A test fails for a table that is in neither. */
  notErased?: Record<string, string>;
  /** What it adds to a member's data export, by key. */
  exports?: Record<string, ExportSection>;
  /** Deletes what has expired. The cron trigger runs it every five minutes. */
  prune?(ctx: Context): Statements;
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
