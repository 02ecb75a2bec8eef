// The real Worker, with a cheap password hash, and settings and a clock that each test sets.
import { createGuestlist } from '../../../src/app/guestlist.ts';
import * as real from '../../../src/index.ts';

let clock = { offset: 0, frozenAt: undefined };
const now = () => clock.frozenAt ?? Date.now() + clock.offset;
let site = { env: undefined, guestlist: undefined };

export class Scheduler extends real.Scheduler {
  now = now;
  alarm() {
    this.env = site.env;
    return super.alarm();
  }

  evict() {
    this.ctx.abort();
  }
}

export class PasswordHasher extends real.PasswordHasher {
  cost = { ln: 4, r: 8, p: 1 };
}

/** Each option that TEST_HOOKS names asks the test, at TEST_HOOKS_URL, what to answer. TEST_WORDING is `wording`. */
function optionsFor({ TEST_HOOKS = '', TEST_HOOKS_URL, TEST_WORDING }) {
  const ask = (name) => async (given) => {
    const response = await fetch(`${TEST_HOOKS_URL}/${name}`, { method: 'POST', body: JSON.stringify(given) });
    if (!response.ok) throw new Error('The hook failed');
    return (await response.json()).answer;
  };
  const names = TEST_HOOKS.split(',').filter(Boolean);
  const wording = TEST_WORDING && JSON.parse(TEST_WORDING);
  return { now, wording, ...Object.fromEntries(names.map((name) => [name, ask(name)])) };
}

const QUEUE_FAULTS = {
  drop: () => [],
  double: (messages) => [...messages, ...messages],
  // The first message is held back, and follows the next batch.
  reorder: ([first, ...rest], held) => held.push(first) && rest.reverse(),
};

/** A queue that suffers the fault that the test has set. */
function unreliable(queue) {
  const held = [];
  return {
    async sendBatch(messages) {
      const late = held.splice(0);
      const fault = QUEUE_FAULTS[site.queueFault] ?? ((same) => same);
      for (const some of [fault(messages, held), late]) if (some.length) await queue.sendBatch(some.slice(0, 100));
    },
  };
}

const CONTROLS = {
  '/test/site'(vars, env) {
    clock = { offset: 0 };
    site = {
      env: { ...env, JOBS: unreliable(env.JOBS), BULK_JOBS: unreliable(env.BULK_JOBS), ...vars },
      guestlist: createGuestlist(optionsFor(vars)),
    };
  },
  '/test/queues'({ fault }) {
    site.queueFault = fault;
  },
  '/test/evict': (_, env) =>
    env.SCHEDULER.getByName('scheduler')
      .evict()
      .catch(() => {}),
  async '/test/clock'(next, env) {
    clock = next;
    await env.SCHEDULER.getByName('scheduler').wakeBy(0);
  },
};

export default {
  queue: (batch, _env, execution) => site.guestlist.queue(batch, site.env, execution),
  scheduled: (controller, _env, execution) => site.guestlist.scheduled(controller, site.env, execution),
  async fetch(request, env, execution) {
    const control = CONTROLS[new URL(request.url).pathname];
    if (!control) return site.guestlist.fetch(request, site.env, execution);
    await control(await request.json(), env);
    return new Response();
  },
};
