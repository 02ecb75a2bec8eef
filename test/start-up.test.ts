import { globSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, inject, test } from 'vitest';
import { startEmptySite } from './support/site.ts';

test('a file behind import() imports none of our code, which the bundler would otherwise wrap and start slowly', () => {
  const lazyFiles = globSync('src/**/*.{ts,tsx}', { exclude: ['src/cli/**', 'src/client/**'] }).flatMap((file) =>
    [...readFileSync(file, 'utf8').matchAll(/import\('(\.[^']+)'\)/g)].map(([, path]) => join(dirname(file), path)),
  );
  expect(lazyFiles).toContain('src/mail/nodemailer.ts');
  expect(lazyFiles.filter((file) => /^import (?!type)[^;]* from '\./m.test(readFileSync(file, 'utf8')))).toEqual([]);
});

test('each request of the warm-up gets as far as the database', async () => {
  const site = await startEmptySite();
  // The login page is shown even while the database is down.
  expect(await (await site.steer('warm-up')).json()).toEqual([503, 503, 200]);
});

test('the warm-up of the deployed Worker sends nothing and logs nothing', async () => {
  const site = await startEmptySite({}, { worker: 'deployed' });
  expect((await fetch(`${site.origin}/assets/icon.svg`)).status).toBe(200);
  await expect.poll(() => site.logs).toEqual([expect.stringContaining('/assets/:name')]);
  expect(site.db.trips).toEqual([]);
});

test('the deployed Worker is under 1,000 KiB gzipped', async () => {
  const response = await fetch(`${inject('bundlesUrl')}/deployed`);
  expect(response.status).toBe(200);
  expect(gzipSync(await response.text()).length / 1024).toBeLessThan(1000);
});
