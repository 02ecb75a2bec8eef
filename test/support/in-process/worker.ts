// Runs a Worker's handlers in the tests' own process, with stand-ins for the bindings in wrangler.toml.
import { readFileSync } from 'node:fs';
import { parse } from 'smol-toml';
import { listen } from '../http.ts';
import { createBackground } from './background.ts';
import { createNamespace } from './durable-objects.ts';
import { createQueue } from './queue.ts';

const CONFIG = parse(readFileSync('wrangler.toml', 'utf8'));

/** The Scheduler waits for up to this long, only so that several consumers can share one of its rounds. */
const BRIEF_WAIT_MS = 100;

/** Serves the exports of an isolate on loopback, with empty queues and new Durable Objects. */
export async function serveInProcess({ default: handlers, ...classes }, onLog) {
  const logError = (error) => onLog(`Uncaught ${error?.stack ?? error}`);
  const background = createBackground(logError);
  const execution = { waitUntil: background.waitUntil };
  const [env, objects] = [{ ...CONFIG.vars }, []];

  for (const { binding, queue } of CONFIG.queues.producers)
    env[binding] = createQueue({
      batchSize: CONFIG.queues.consumers.find((consumer) => consumer.queue === queue).max_batch_size,
      consume: async (messages) => handlers.queue({ queue, messages }, env, execution),
      background,
    });
  for (const { name, class_name } of CONFIG.durable_objects.bindings)
    env[name] = createNamespace(classes[class_name], { env, background, objects });

  const server = await listen(async ({ method, path, headers, body }) => {
    try {
      const request = new Request(`http://${headers.host}${path}`, {
        method,
        headers: { 'cf-connecting-ip': '127.0.0.1', ...headers },
        body: body.length ? body : undefined,
      });
      const response = await handlers.fetch(request, env, execution);
      return { status: response.status, headers: response.headers, body: Buffer.from(await response.arrayBuffer()) };
    } catch (error) {
      logError(error);
      return { status: 500 };
    }
  });

  return {
    origin: server.origin,
    fireCron: () => handlers.scheduled({ cron: CONFIG.triggers.crons[0], scheduledTime: Date.now() }, env, execution),

    /** Lets the work in progress end, or else fires the alarms that are nearly due. It says if there was any of either. */
    async runBackground() {
      if (background.isIdle())
        for (const object of objects) if (object.alarmAt() <= Date.now() + BRIEF_WAIT_MS) object.ring();
      if (background.isIdle()) return false;
      await background.progress();
      return true;
    },

    close() {
      background.isStopped = true;
      for (const object of objects) object.cancelAlarm();
      server.close();
    },
  };
}
