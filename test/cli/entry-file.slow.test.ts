import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { guestlist, scratchFolder, startLocally } from '../support/cli.ts';
import { serveLoopback } from '../support/loopback.ts';

test("jobs get the env that the operator's entry file passes to the handlers", async () => {
  const [folder, received] = [scratchFolder(), []];
  const mailer = await serveLoopback(({ text }) => [200, { count: received.push(text) }]);
  writeFileSync(
    join(folder, 'wrangler.toml'),
    readFileSync('wrangler.toml', 'utf8').replace('src/index.ts', 'index.ts'),
  );
  const library = JSON.stringify(resolve('src/exports.ts'));
  writeFileSync(
    join(folder, 'index.ts'),
    `import { createGuestlist } from ${library};
    export { PasswordHasher, Scheduler } from ${library};
    const site = createGuestlist({ sendMail: (mail, env) => fetch('${mailer}', { method: 'POST', body: mail.to + ' ' + env.ADDED }) });
    let own; const add = (env) => (own ??= { ...env, ADDED: 'sesame' });
    export default {
      fetch: (r, env, c) => site.fetch(r, add(env), c),
      queue: (b, env, c) => site.queue(b, add(env), c),
      scheduled: (s, env, c) => site.scheduled(s, add(env), c),
    };`,
  );
  writeFileSync(join(folder, 'in.csv'), 'email\nbob@example.com');
  await guestlist(folder, ['import', 'in.csv', '--mail']);
  await startLocally(folder);
  await expect.poll(() => received.length).toBe(1);
  expect(received).toEqual(['bob@example.com sesame']);
});
