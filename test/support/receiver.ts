import { expect } from 'vitest';
import { ok } from './caller.ts';
import { checkDelivery } from './contract.ts';
import { serveLoopback } from './loopback.ts';

/** A webhook on a site, and what arrives at it. Set `answer` to make it fail. */
export async function startReceiver(site, options = {}) {
  const receiver = {
    requests: [],
    answer: [204],
    of: (type) => receiver.requests.filter(({ body }) => body.type === type),
    async waitFor(type, nth = 1) {
      await expect.poll(() => receiver.of(type).length).toBeGreaterThanOrEqual(nth);
      checkDelivery(receiver.of(type)[nth - 1].body);
      return receiver.of(type)[nth - 1];
    },
  };
  const origin = await serveLoopback((request) => {
    receiver.requests.push({ ...request, body: JSON.parse(request.text || '{}') });
    return receiver.answerFor?.(receiver.requests.at(-1).body) ?? receiver.answer;
  });
  return Object.assign(receiver, await ok(site.admin.post('/webhooks', { url: `${origin}/hook`, ...options })));
}
