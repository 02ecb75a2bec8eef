import type { Settings } from '../../../settings/schema.ts';
import { operation } from '../../engine/operations/operation.ts';
import { checkEnabled, StaleSettings } from '../../engine/settings/refresh.ts';

export const hasWaitlist = ({ WAITLIST }: Settings): boolean => WAITLIST;

/** An operation that is not found while the waitlist is off. If it starts again with new settings, it checks again. */
export const waitlistOperation: typeof operation = (allow, work) =>
  operation(allow, async (ctx, caller, ...args) => {
    if (hasWaitlist(ctx.settings)) return work(ctx, caller, ...args);
    await checkEnabled(ctx, hasWaitlist);
    // It has been turned on since this run's copy of the settings, so the operation starts again with the new one.
    throw new StaleSettings();
  });
