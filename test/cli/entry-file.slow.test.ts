import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { guestlist, projectWithEntryFile, startLocally } from '../support/cli.ts';
import { serveLoopback } from '../support/loopback.ts';

test("jobs get the env that the operator's entry file passes to the handlers", async () => {
  const received = [];
  const mailer = await serveLoopback(({ text }) => [200, { count: received.push(text) }]);
  const folder = projectWithEntryFile(`
    const site = createGuestlist({ sendMail: (mail, env) => fetch('${mailer}', { method: 'POST', body: mail.to + ' ' + env.ADDED }) });
    let own; const add = (env) => (own ??= { ...env, ADDED: 'sesame' });
    export default {
      fetch: (r, env, c) => site.fetch(r, add(env), c),
      queue: (b, env, c) => site.queue(b, add(env), c),
      scheduled: (s, env, c) => site.scheduled(s, add(env), c),
    };`);
  writeFileSync(join(folder, 'in.csv'), 'email\nbob@example.com');
  await guestlist(folder, ['import', 'in.csv', '--mail']);
  await startLocally(folder);
  await expect.poll(() => received.length).toBe(1);
  expect(received).toEqual(['bob@example.com sesame']);
});
