import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { guestlist, projectWithEntryFile } from '../support/cli.ts';
import { serveLoopback } from '../support/loopback.ts';

test("the operator's own secret reaches their sendMail hook, and the commands know about both", async () => {
  const received = [];
  const mailer = await serveLoopback(({ text }) => [200, { count: received.push(text) }]);
  const folder = projectWithEntryFile(`
    export default createGuestlist({ sendMail: (mail, env) => fetch('${mailer}', { method: 'POST', body: mail.to + ' ' + env.MAILER_KEY }) });`);
  writeFileSync(
    join(folder, '.env'),
    'MAILER_KEY=sesame\nLAPTOP_PASSWORD=private\nURL=named-by-a-library\nTRUSTED_PROXIES=127.0.0.1',
  );
  writeFileSync(join(folder, 'in.csv'), 'email\nbob@example.com');
  const run = async (...args) => (await guestlist(folder, args)).output;

  const [imported, plan] = await Promise.all([run('import', 'in.csv', '--mail'), run('deploy', '--dry-run')]);
  expect(imported).toContain('will send 1 email');
  expect(plan).toMatch(/does not name them: LAPTOP_PASSWORD.*these secrets.*: MAILER_KEY\./s);
  expect(await run('doctor', '--test-mail', 'ada@example.com')).toContain('✓ Email');
  expect(received).toEqual(['ada@example.com sesame']);
  expect(await run('backup', 'a.backup')).toContain(
    'also keep: .data/secret-key, .env, wrangler.toml, your entry file.',
  );
});
