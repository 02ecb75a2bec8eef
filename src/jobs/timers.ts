import { announceStep, nextStepAt } from '../core/allowance/announce.ts';
import type { Subscriber } from './subscriber.ts';

/** Core's own delayed work. */
export const timers: Subscriber[] = [
  {
    name: 'allowance.step',
    events: ['user.approved', 'invite.granted'],
    lane: 'bulk',
    dueAt: nextStepAt,
    run: (ctx, { event }) => announceStep(ctx, event),
  },
];
