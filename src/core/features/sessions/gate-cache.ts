// GATE_CACHE: an isolate reuses an answer that let a visitor in. A refusal is never reused.

import { SECOND } from '../../../settings/duration.ts';
import type { Context } from '../../engine/context.ts';

const MAX_ENTRIES = 5000;

export interface Pass<Value> {
  value: Value;
  /** When the session or the membership ends. */
  endsAt: number;
}

const entries = new Map<string, { askedAt: number; pass: Promise<Pass<unknown> | undefined> }>();

/** A request that waits only for another request's work is ended by the runtime, so this also keeps a timer. */
function unlessSlow<Value>(work: Promise<Value>): Promise<Value | undefined> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const slow = new Promise<undefined>((resolve) => {
    timer = setTimeout(() => resolve(undefined), 2 * SECOND);
  });
  return Promise.race([work, slow]).finally(() => clearTimeout(timer));
}

/** Requests that arrive while the database is being asked share its answer. The age counts from the question. */
export async function cachedPass<Value>(ctx: Context, key: string, ask: () => Promise<Pass<Value>>): Promise<Value> {
  const entry = entries.get(key);
  const freshUntil = entry ? entry.askedAt + ctx.settings.GATE_CACHE : 0;
  const pass = entry && ctx.now() < freshUntil && (await unlessSlow(entry.pass));
  if (pass && ctx.now() < Math.min(freshUntil, pass.endsAt)) return pass.value as Value;

  const [askedAt, answer] = [ctx.now(), ask()];
  entries.delete(key);
  if (entries.size >= MAX_ENTRIES) entries.delete(entries.keys().next().value ?? '');
  entries.set(key, { askedAt, pass: answer.catch(() => void entries.delete(key)) });
  return (await answer).value;
}
