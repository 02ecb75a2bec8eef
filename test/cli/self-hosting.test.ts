import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { exposureWarnings } from '../../src/cli/local/exposure.ts';
import { createPasswordPool, MAX_BACKLOG } from '../../src/cli/local/password-pool.ts';
import { guestlist, scratchFolder } from '../support/cli.ts';

const PUBLIC_URL = 'https://join.example.com';

test('doctor warns about a public site with no trusted proxy, a bad HOST and a bad range', async () => {
  const doctor = async (lines) => {
    const folder = scratchFolder();
    writeFileSync(join(folder, '.env'), lines);
    return (await guestlist(folder, ['doctor'], { HOST: 'x86_64-linux-gnu' })).output;
  };
  expect(await doctor('HOST=0.0.0.0')).toMatch(/PUBLIC_URL is not set.*unencrypted/s);
  expect(await doctor('HOST=join.example.com')).toContain('HOST is ignored');
  expect(await doctor('TRUSTED_PROXIES=10.0.0.0/33')).toContain('"10.0.0.0/33" is neither');
  expect(exposureWarnings({ PUBLIC_URL })).toEqual([expect.stringContaining('TRUSTED_PROXIES is not set')]);
});

test('the password pool refuses at once past its backlog, and serves everyone within it', async () => {
  const hash = await createPasswordPool(1);
  // A hash of another password, with a cost that takes no time.
  const task = { kind: 'verify', password: 'a guess', hash: `$scrypt$ln=1,r=1,p=1$c2FsdA$${'A'.repeat(43)}` };
  const answers = Array.from({ length: MAX_BACKLOG + 2 }, () => hash(task));
  const refused = await Promise.race(answers);
  expect([refused.status, refused.headers.get('retry-after')]).toEqual([503, '5']);
  const served = await Promise.all(answers.slice(0, -1).map(async (answer) => (await answer).json()));
  expect(served).toEqual(Array(MAX_BACKLOG + 1).fill(false));
});
