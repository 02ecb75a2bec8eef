// The real Worker, with a cheap password hash, and settings and a clock that each test sets.
import { createGuestlist } from '../../../src/app/guestlist.ts';
import { warmUp } from '../../../src/app/warm-up.ts';
import { SectionRouter } from '../../../src/http/section-router.ts';
import * as real from '../../../src/index.ts';
import { countSubrequest, metered, meteredObjects, resetUsage, usage } from './meter.ts';

let clock = { offset: 0, frozenAt: undefined };
const now = () => clock.frozenAt ?? Date.now() + clock.offset;
let site = { env: undefined, guestlist: undefined };

export class Scheduler extends real.Scheduler {
  now = now;
  take(...args) {
    this.env = site.env;
    return super.take(...args);
  }
  alarm() {
    this.env = site.env;
    return metered('alarms', () => super.alarm());
  }

  /** Makes the next look at the alarm find one that should have fired an hour ago, and has not. */
  async jam() {
    const { storage } = this.ctx;
    await storage.deleteAlarm();
    storage.getAlarm = async () => {
      delete storage.getAlarm;
      return Date.now() - 3_600_000;
    };
  }

  evict() {
    this.ctx.abort();
  }
}

export class PasswordHasher extends real.PasswordHasher {
  cost = { ln: 4, r: 8, p: 1 };
  hash(...args) {
    usage.hashes++;
    return super.hash(...args);
  }
  verify(...args) {
    usage.hashes++;
    return super.verify(...args);
  }
}

/** The routes of each part of the site that has had a request. */
const routes = new Set();
const { add } = SectionRouter.prototype;
SectionRouter.prototype.add = function (method, path, handler) {
  if (method !== 'ALL') routes.add(`${method} ${path}`);
  add.call(this, method, path, handler);
};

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
  refuse() {
    throw new Error('Queue sendBatch failed: Too Many Requests');
  },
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
      countSubrequest();
      usage.messages += messages.length;
      const fault = QUEUE_FAULTS[site.queueFault] ?? ((same) => same);
      for (const some of [fault(messages, held), late]) if (some.length) await queue.sendBatch(some.slice(0, 100));
    },
  };
}

const CONTROLS = {
  '/test/site'(vars, env) {
    clock = { offset: 0 };
    resetUsage();
    routes.clear();
    site = {
      env: {
        ...env,
        JOBS: unreliable(env.JOBS),
        BULK_JOBS: unreliable(env.BULK_JOBS),
        SCHEDULER: meteredObjects(env.SCHEDULER),
        PASSWORD_HASHER: meteredObjects(env.PASSWORD_HASHER),
        ...vars,
      },
      guestlist: createGuestlist(optionsFor(vars)),
    };
  },
  '/test/queues'({ fault }) {
    site.queueFault = fault;
  },
  '/test/usage': () => usage,
  '/test/routes': () => [...routes],
  '/test/warm-up': async () => (await warmUp()).map(({ value }) => value?.status),
  '/test/consume': ({ ids }, _env, execution) =>
    metered(undefined, () => site.guestlist.queue({ messages: ids.map((body) => ({ body })) }, site.env, execution)),
  '/test/jam': (_, env) => env.SCHEDULER.getByName('scheduler').jam(),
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
  queue: (batch, _env, execution) => metered(undefined, () => site.guestlist.queue(batch, site.env, execution)),
  scheduled: (controller, _env, execution) =>
    metered('requests', () => site.guestlist.scheduled(controller, site.env, execution)),
  async fetch(request, env, execution) {
    const control = CONTROLS[new URL(request.url).pathname];
    if (!control) return metered('requests', () => site.guestlist.fetch(request, site.env, execution));
    return Response.json((await control(await request.json(), env, execution)) ?? {});
  },
};
