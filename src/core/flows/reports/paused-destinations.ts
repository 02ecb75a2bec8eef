// What staff see of paused destinations.

import type { SQL } from 'drizzle-orm';
import { sql } from 'drizzle-orm';
import * as z from 'zod';
import { asDate, asValue } from '../../../db/fields.ts';
import { selectAll } from '../../../db/select.ts';
import { int } from '../../../db/sql.ts';
import { phrase } from '../../../wording/translate.ts';
import type { PauseCause, PauseReason } from '../../engine/destination.ts';
import { bulkName, PAUSE_REASONS, targetName } from '../../engine/destination.ts';
import { destinationOfRow, isDisabled } from '../../engine/jobs/destination-row.ts';
import { destinations } from '../../engine/jobs/destinations.sql.ts';
import { operation } from '../../engine/operations/operation.ts';
import { read } from '../../engine/operations/read.ts';
import { DESTINATIONS, findDestination } from '../../features/all.ts';
import { needsAttention, waitingJobs } from '../../features/destinations/attention.ts';

export const pausedDestinationShape = z
  .object({
    name: z.string().meta({
      description: '`mail`, `mail:bulk`, `discord`, `queue`, `webhook:<id>`, `logout:<app id>` or a kind of job.',
    }),
    host: z.string().nullable().meta({ description: "For a webhook or an app, its URL's host." }),
    reason: z.enum(PAUSE_REASONS),
    error: z.string(),
    advice: z.string(),
    paused_at: z.date(),
    next_try_at: z.date().nullable().meta({ description: 'Null for a disabled webhook.' }),
    waiting_jobs: z.number(),
  })
  .meta({ id: 'PausedDestination' });
export type PausedDestination = z.output<typeof pausedDestinationShape> & { label: string };

const WAIT_IT_OUT = phrase('The service asked us to slow down. No action is needed.');

/** The phrases for a pause. `name` is a destination's, which may go on with `:` and a lane or an id. */
export function describePause(
  name: string,
  reason: PauseReason,
  cause?: PauseCause | null,
): { label: string; advice: string } {
  const destination = findDestination(name);
  const label = destination && name === bulkName(destination.name) ? destination.bulkLabel : destination?.label;
  return { label: label ?? name, advice: destination?.advice[cause ?? reason] ?? WAIT_IT_OUT };
}

/** Over the columns of `destinations`. */
function targetUrl(): SQL<string | null> {
  const cases = DESTINATIONS.flatMap((each) => {
    const prefix = targetName(each, '');
    const url = each.urlOf?.(sql`substr(${destinations.name}, ${int(prefix.length + 1)})`);
    return url ? sql`when ${destinations.name} glob ${`${prefix}*`} then ${url}` : [];
  });
  return sql`case ${sql.join(cases, sql` `)} end`;
}

export const listPausedDestinations = operation('staff', async (ctx, caller): Promise<PausedDestination[]> => {
  const fields = {
    name: destinations.name,
    partOf: destinationOfRow(destinations.name),
    url: targetUrl(),
    reason: asValue<PauseReason>(destinations.reason),
    cause: destinations.cause,
    error: asValue<string>(destinations.error),
    paused_at: asValue<number>(destinations.paused_at),
    next_try_at: asDate(sql`iif(${isDisabled}, null, max(${ctx.now()}, coalesce(${destinations.held_until}, 0)))`),
    waiting_jobs: waitingJobs,
  };
  const paused = await read(ctx, caller, {
    result: selectAll(fields, { from: destinations, where: needsAttention(ctx), orderBy: destinations.name }),
  });
  return paused.map(({ url, partOf, cause, ...each }) => {
    const { label, advice } = describePause(partOf, each.reason, cause);
    return {
      ...each,
      // The rest of the URL may hold a secret, and moderators see this list.
      host: url && new URL(url).host,
      paused_at: new Date(each.paused_at),
      label: ctx.t(label),
      advice: ctx.t(advice),
    };
  });
});
