// The real Worker, with a clock that tests can move and a cheap password hash.
import { createGuestlist } from '../../../src/app/guestlist.ts';
import * as real from '../../../src/index.ts';

let clock = { offset: 0, frozenAt: undefined };
const now = () => clock.frozenAt ?? Date.now() + clock.offset;

export class Scheduler extends real.Scheduler {
  now = now;
}

export class PasswordHasher extends real.PasswordHasher {
  cost = { ln: 4, r: 8, p: 1 };
}

const guestlist = createGuestlist({ now });

export default {
  ...guestlist,
  async fetch(request, env, execution) {
    if (!request.url.endsWith('/test/clock')) return guestlist.fetch(request, env, execution);
    clock = await request.json();
    await env.SCHEDULER.getByName('scheduler').wakeBy(0);
    return new Response();
  },
};
