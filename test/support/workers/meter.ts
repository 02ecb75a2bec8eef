// Counts what Cloudflare bills, and enforces the Free plan's limit on subrequests, which workerd does not.
import { AsyncLocalStorage } from 'node:async_hooks';

const MAX_SUBREQUESTS = 50;

const invocation = new AsyncLocalStorage();
const blank = () => ({ requests: 0, messages: 0, objectCalls: 0, alarms: 0, mostSubrequests: 0, hashes: 0 });
export const usage = blank();
export const resetUsage = () => Object.assign(usage, blank());

/** Runs one invocation of the Worker, and counts it under `kind`, if that is billed. */
export function metered(kind, work) {
  if (kind) usage[kind]++;
  return invocation.run({ subrequests: 0, kind }, work);
}

/** Calls to a queue or a Durable Object count too, although Cloudflare may be more generous with those. */
export function countSubrequest() {
  const current = invocation.getStore();
  if (!current) return;
  usage.mostSubrequests = Math.max(usage.mostSubrequests, ++current.subrequests);
  if (current.subrequests > MAX_SUBREQUESTS) throw new Error('Too many subrequests.');
}

export const meteredObjects = (namespace) => ({
  getByName(name) {
    countSubrequest();
    usage.objectCalls++;
    return namespace.getByName(name);
  },
});

const realFetch = fetch;
globalThis.fetch = async (...args) => {
  countSubrequest();
  const request = new Request(...args);
  // This lets a test count a request's round trips while jobs and alarms make their own.
  if (request.url.endsWith('/v2/pipeline') && invocation.getStore()?.kind !== 'requests')
    request.headers.set('x-background', '1');
  return realFetch(request);
};
