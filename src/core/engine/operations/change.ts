import { NoReply } from '../../../db/client.ts';
import { combine, constant, withShortcut, writes } from '../../../db/query.ts';
import type { Context } from '../context.ts';
import { addToDailyTotals } from '../events/daily-totals.ts';
import { insertExtraEvents } from '../events/insert.ts';
import { failsWithoutDatabase, flattenRules, toCheck } from '../rule.ts';
import { StaleSettings, selectFullRefresh } from '../settings/refresh.ts';
import { DuplicateEvent, openChange } from './open-change.ts';
import type { AuthorizedCaller } from './operation.ts';
import { abortIfStale, mustMatchAllow, preventRestart } from './operation.ts';
import type { Phases } from './part.ts';
import { flattenPhases } from './part.ts';
import type { Replayable } from './replay.ts';
import { idempotencyKeyFor, replayDuplicate, settleLostChange } from './replay.ts';

/** Its first event, which may come from a part, has no condition. That one holds the idempotency key. */
export interface Change<T> extends Phases, Replayable<T> {
  /** Sends the jobs to the low-priority queue. */
  bulk?: boolean;
  /** It changes the settings, or whether a feature is used, so this isolate reads them again in the same batch. */
  rereadsSettings?: boolean;
}

/** A change's other events take the ids that follow its first, so this many are reserved. */
const IDS_PER_CHANGE = 4096;

/** Makes a change in one atomic batch: its rules, events, writes, jobs and result. */
export async function change<T = void>(ctx: Context, caller: AuthorizedCaller, plan: Change<T>): Promise<T> {
  const header = ctx.idempotency?.header;
  const all = flattenPhases(plan);
  const rules = flattenRules([
    caller.guards?.read,
    caller.guards?.change,
    header?.mustBeUnused,
    mustMatchAllow(ctx, caller),
    all.map(({ require }) => require),
  ]);
  const [firstRule] = rules;
  if (failsWithoutDatabase(firstRule)) throw await firstRule.refusal();

  const events = all.flatMap(({ events = [] }) => events.filter((event) => !!event));
  const [firstEvent] = events;
  // Without its first event, a change would have no idempotency key and no entry in the audit log.
  if (!firstEvent || firstEvent.when || firstEvent.forEach)
    throw new Error('A change needs a first event with no condition');

  const changeId = ctx.newId(IDS_PER_CHANGE);
  const idempotencyKey = idempotencyKeyFor(ctx, plan);

  const { emptyTables } = ctx.liveSettings;
  const consequences = ctx.consequencesOf(ctx, {
    events,
    accessChanges: all.flatMap(({ accessChanged }) => accessChanged ?? []),
    logouts: all.flatMap(({ logout }) => logout ?? []),
    erasedUserIds: all.flatMap(({ erases }) => erases ?? []),
    bulk: plan.bulk,
  });
  const checks = [abortIfStale(ctx, caller, emptyTables), rules.map(toCheck)];
  const { opening, shortcut } = openChange(ctx, caller, { firstEvent, idempotencyKey, checks });
  const rest = combine({
    before: writes(
      insertExtraEvents(ctx, caller, events.slice(1)),
      header?.reserve,
      caller.recordUse?.(),
      consequences.beforeWrites,
      all.map(({ write }) => write),
      consequences.afterWrites,
      addToDailyTotals(ctx, events),
    ),
    sendJobs: consequences.jobs,
    after: writes(
      all.map(({ afterJobs }) => afterJobs),
      consequences.afterJobs,
      flattenRules(all.map(({ ensure }) => ensure)).map(toCheck),
    ),
    settings: plan.rereadsSettings || !emptyTables ? selectFullRefresh(ctx) : constant(undefined),
    result: plan.result ?? constant(undefined as T),
  });

  const batch = combine({ opening, rest: withShortcut(rest, shortcut) });

  try {
    const { sendJobs, result } = (await ctx.db.write(batch, { changeId })).rest;
    preventRestart(caller);
    sendJobs();
    return result;
  } catch (error) {
    if (error instanceof DuplicateEvent || error instanceof NoReply) preventRestart(caller);
    if (error instanceof DuplicateEvent) return replayDuplicate(ctx, caller, plan, { changeId, idempotencyKey });
    if (error instanceof NoReply) return settleLostChange(ctx, caller, plan, { changeId, idempotencyKey }, error);
    // If the plan's settings still hold, the batch only lacked the reactions of a feature that is now used.
    const version = caller.run?.settingsVersion ?? ctx.liveSettings.copy.version;
    if (error instanceof StaleSettings && version === ctx.liveSettings.copy.version) return change(ctx, caller, plan);
    throw error;
  }
}
