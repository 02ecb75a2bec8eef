import type { Statements } from '../../../db/query.ts';
import type { Context } from '../../engine/context.ts';
import { FEATURES } from '../../features/all.ts';
import type { UserRow } from '../../model/users/row.ts';

/** Removes a user's personal data from every feature. It belongs in `afterJobs`, so that a goodbye mail has their email. */
export const eraseUser = (ctx: Context, user: UserRow): Statements =>
  FEATURES.map((feature) => feature.erase?.(ctx, user));
