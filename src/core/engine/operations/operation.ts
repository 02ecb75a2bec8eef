import type { Check } from '../../../db/checks.ts';
import { abortUnless } from '../../../db/checks.ts';
import { Refusal } from '../../../refusal.ts';
import type { Allow } from '../callers/allow.ts';
import { mustBeAllowed } from '../callers/allow.ts';
import type { Caller, SystemCaller } from '../callers/caller.ts';
import type { Context } from '../context.ts';
import type { Rules } from '../rule.ts';
import { isCurrent, StaleSettings, selectFullRefresh, withFixedSettings } from '../settings/refresh.ts';

/** One run of an operation. */
export interface Run {
  /** The version of the settings that the run began with. It is undefined once the run must not start again. */
  settingsVersion?: string;
}

/** A caller, with the `allow` of the operation that it called. */
export type OperationCaller = Caller & { allow: Allow; run: Run };

/** Whom `read` and `change` act for. A plain `Caller` is a type error there, so no operation can leave `allow` out. */
export type AuthorizedCaller = OperationCaller | (SystemCaller & { run?: undefined });

/** Something that a page, an API route or a slash command can ask core to do. */
export interface Operation<Args extends unknown[] = never, Result = unknown> {
  (ctx: Context, caller: Caller, ...args: Args): Promise<Result>;
  /** Who may call it. API routes, the OpenAPI document and the console's menu read this. */
  allow: Allow;
}

const MAX_RUNS = 5;

/**
 * Declares who may call an operation. Every batch that it sends with `read` or `change` checks that first, and checks
 * that the settings are still those that it began with. If they are not, it starts again with the new ones.
 */
export function operation<Args extends unknown[], Result>(
  allow: Allow,
  work: (ctx: Context, caller: OperationCaller, ...args: Args) => Promise<Result>,
): Operation<Args, Result> {
  async function start(ctx: Context, caller: Caller, ...args: Args): Promise<Result> {
    // An operation that another one calls is part of that one's run.
    if ('run' in caller) return work(ctx, { ...(caller as OperationCaller), allow }, ...args);
    for (let runs = 0; runs < MAX_RUNS; runs++) {
      try {
        const run = { settingsVersion: ctx.liveSettings.copy.version };
        return await work(withFixedSettings(ctx), { ...caller, allow, run }, ...args);
      } catch (error) {
        if (!(error instanceof StaleSettings)) throw error;
        await ctx.db.nextSharedTick();
      }
    }
    throw new Refusal('UNAVAILABLE', {}, { cause: new Error('The settings kept changing') });
  }
  return Object.assign(start, { allow });
}

/** The rules that the caller is someone whom the operation allows. */
export const mustMatchAllow = (ctx: Context, caller: AuthorizedCaller): Rules =>
  caller.kind !== 'system' && mustBeAllowed(ctx, caller, caller.allow);

/** For a batch that writes. It goes before the rules, which may have been built from the old settings. */
export function abortIfStale(ctx: Context, { run }: AuthorizedCaller, emptyTables?: string[]): Check | undefined {
  const condition = isCurrent(run?.settingsVersion, emptyTables);
  return (
    condition &&
    abortUnless(condition, async () => {
      await ctx.db.read(selectFullRefresh(ctx));
      return new StaleSettings();
    })
  );
}

/** For a run that has committed something, or may have. It finishes with the settings that it has. */
export function preventRestart({ run }: AuthorizedCaller): void {
  if (run) run.settingsVersion = undefined;
}
