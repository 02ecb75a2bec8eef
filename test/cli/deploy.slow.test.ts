import { randomBytes } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseEnv } from 'node:util';
import { expect, test } from 'vitest';
import { guestlist, scratchFolder } from '../support/cli.ts';
import { startCloudflare } from '../support/cloudflare.ts';
import { startDatabase } from '../support/database.ts';
import { startDiscord } from '../support/discord.ts';
import { discordVars } from '../support/discord-site.ts';
import { fastTimers } from '../support/fast-timers.ts';
import { SECRET_KEY, startEmptySite, startSite } from '../support/site.ts';

test('deploy migrates, uploads with new secrets, registers commands and prints the link, and a second deploy replaces no secret', async () => {
  const [folder, cloudflare, discord] = [scratchFolder(), await startCloudflare(), await startDiscord(Date.now)];
  // This local Worker plays the part of the deployed one.
  const site = await startEmptySite({}, { migrated: false });
  writeFileSync(
    join(folder, '.env'),
    `SECRET_KEY=\nSITE_NAME="A: club"\nTURSO_AUTH_TOKEN=${site.vars.TURSO_AUTH_TOKEN}`,
  );
  const env = {
    ...cloudflare.vars,
    ...discordVars(discord),
    PUBLIC_URL: site.origin,
    TURSO_DATABASE_URL: site.vars.TURSO_DATABASE_URL,
  };

  const first = await guestlist(folder, ['deploy'], env);
  const saved = parseEnv(readFileSync(join(folder, '.env'), 'utf8'));
  expect(first.output).toContain(`${site.origin}/setup?token=${saved.SETUP_TOKEN}`);
  expect([first.exitCode, cloudflare.unknown]).toEqual([0, []]);
  expect(first.output).not.toMatch(RegExp(`${saved.SECRET_KEY}|${saved.TURSO_AUTH_TOKEN}|bot-token`));
  const secrets = Object.fromEntries(cloudflare.secrets);
  expect(secrets).toEqual({
    SECRET_KEY: saved.SECRET_KEY,
    SETUP_TOKEN: saved.SETUP_TOKEN,
    TURSO_AUTH_TOKEN: site.vars.TURSO_AUTH_TOKEN,
    DISCORD_TOKEN: 'bot-token',
    DISCORD_CLIENT_SECRET: 'client-secret',
  });
  expect(Object.fromEntries(cloudflare.variables)).toMatchObject({ SITE_NAME: 'A: club', PUBLIC_URL: site.origin });
  expect([cloudflare.queues.length, cloudflare.crons.length, discord.commands.length > 0]).toEqual([2, 1, true]);

  // Deploy again from another machine, which has no SETUP_TOKEN and a different SECRET_KEY.
  await site.setUp();
  const second = await guestlist(scratchFolder(), ['deploy'], { ...env, ...site.db.vars, SECRET_KEY });
  expect([second.exitCode, cloudflare.uploads.length]).toEqual([0, 2]);
  expect(second.output).not.toContain('/setup');
  expect(Object.fromEntries(cloudflare.secrets)).toEqual(secrets);
});

test("with no PUBLIC_URL, deploy uses the Worker's URL", async () => {
  const [folder, cloudflare, site] = [scratchFolder(), await startCloudflare(), await startEmptySite()];
  const workerUrl = 'https://guestlist.club.workers.dev';
  // Redirect requests for that URL to the local Worker.
  const reroute = `const real = fetch; globalThis.fetch = (to, init) => real(to.replace?.('${workerUrl}', '${site.origin}') ?? to, init);`;
  const NODE_OPTIONS = `--import="data:text/javascript,${encodeURIComponent(reroute)}"`;
  const { exitCode, output } = await guestlist(folder, ['deploy'], {
    ...cloudflare.vars,
    ...site.db.vars,
    NODE_OPTIONS,
  });
  expect([exitCode, output]).toEqual([0, expect.stringContaining(`${workerUrl}/setup?token=`)]);
  expect(cloudflare.variables.get('PUBLIC_URL')).toBe(workerUrl);
  expect(readFileSync(join(folder, '.env'), 'utf8')).toContain(`PUBLIC_URL=${workerUrl}`);
});

test('a wrong token or an invalid setting stops a deploy before it changes anything', async () => {
  const [folder, cloudflare, db] = [scratchFolder(), await startCloudflare(), await startDatabase({ migrated: false })];
  const cases = [
    [{ CLOUDFLARE_API_TOKEN: 'wrong' }, /Cloudflare authentication failed[^\n]*$/],
    [{ TURSO_AUTH_TOKEN: 'wrong' }, /The database rejected the auth token[^\n]*$/],
    [{ TURSO_DATABASE_URL: '' }, /^TURSO_DATABASE_URL is not set/],
    [{ PRINT_MAIL: 'on' }, /^PRINT_MAIL would/],
  ];
  for (const [overrides, message] of cases)
    expect(await guestlist(folder, ['deploy'], { ...cloudflare.vars, ...db.vars, ...overrides })).toEqual({
      exitCode: 1,
      output: expect.stringMatching(message),
    });
  expect([db.dump(), cloudflare.uploads, readdirSync(folder).includes('.env')]).toEqual(['[]', [], false]);
});

test('a dry run needs no account and no settings, and writes nothing', async () => {
  const folder = scratchFolder();
  const { exitCode, output } = await guestlist(folder, ['deploy', '--dry-run'], { PUBLIC_URL: 'http://localhost' });
  expect([exitCode, output]).toEqual([
    0,
    expect.stringMatching(
      /Built the Worker.*Generate SECRET_KEY.*TURSO_DATABASE_URL is not set.*PUBLIC_URL points to localhost/s,
    ),
  ]);
  expect(existsSync(join(folder, '.env'))).toBe(false);
});

test('init creates a project, reuses the install source, and never overwrites an existing project', async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'package.json'), '{"dependencies":{"guestlist-worker":"github:someone/guestlist"}}');
  expect((await guestlist(folder, ['init', 'My Club'])).exitCode).toBe(0);
  const written = (file) => readFileSync(join(folder, 'My Club', file), 'utf8');
  expect(written('wrangler.toml')).toMatch(/^name = "my-club".*queue = "my-club-jobs"/s);
  expect(JSON.parse(written('package.json'))).toMatchObject({
    scripts: { deploy: 'guestlist deploy' },
    dependencies: { 'guestlist-worker': 'github:someone/guestlist' },
  });
  expect(await guestlist(folder, ['init', 'My Club'])).toEqual({
    exitCode: 1,
    output: 'wrangler.toml already exists, so nothing was written. Choose another folder.',
  });
});

test("a setting over Cloudflare's size limit fails the dry run, and stops a deploy before it migrates", async () => {
  const [cloudflare, db] = [await startCloudflare(), await startDatabase({ migrated: false })];
  const env = { ...cloudflare.vars, ...db.vars, LOGO_URL: `data:image/png;base64,${'A'.repeat(12_000)}` };
  for (const args of [['deploy', '--dry-run'], ['deploy']])
    expect(await guestlist(scratchFolder(), args, env)).toEqual({
      exitCode: 1,
      output: expect.stringContaining('LOGO_URL is 12022 bytes, and Cloudflare allows 5120. Host the image'),
    });
  expect([db.count("sqlite_master where name = 'users'"), cloudflare.uploads]).toEqual([0, []]);
});

test("a first deploy prints the setup link, and says to wait, while the Worker's name does not resolve", async () => {
  const [cloudflare, db] = [await startCloudflare(), await startDatabase()];
  const noDns = fastTimers(
    `const real = fetch; globalThis.fetch = (to, init) => to.startsWith?.('https:') ? Promise.reject(new TypeError('fetch failed')) : real(to, init);`,
  );
  const deploy = (vars) =>
    guestlist(scratchFolder(), ['deploy'], { ...cloudflare.vars, ...db.vars, ...noDns, ...vars });
  const first = await deploy();
  expect(first).toEqual({
    exitCode: 0,
    output: expect.stringMatching(/club\.workers\.dev\/setup\?token=.*Wait a few minutes/s),
  });
  expect(first.output).not.toMatch(/Check PUBLIC_URL|is running/);

  expect(await deploy({ PUBLIC_URL: 'https://typo.example' })).toEqual({
    exitCode: 1,
    output: expect.stringMatching(/typo\.example\/setup.*Check PUBLIC_URL.*guestlist\.club\.workers\.dev/s),
  });
});

test('deploy makes no new SECRET_KEY for a database that was used with one, unless it is told to', async () => {
  const [folder, cloudflare, site] = [scratchFolder(), await startCloudflare(), await startSite()];
  const env = { ...cloudflare.vars, ...site.db.vars, PUBLIC_URL: site.origin };
  expect(await guestlist(folder, ['deploy'], env)).toEqual({
    exitCode: 1,
    output: expect.stringMatching(/SECRET_KEY is missing.*--new-secret-key/s),
  });
  expect(cloudflare.uploads).toEqual([]);
  expect((await guestlist(folder, ['deploy', '--new-secret-key'], env)).exitCode).toBe(0);
});

test("only a Worker's uncompressed size is limited", async () => {
  const folder = scratchFolder();
  const dryRunWith = (text) => {
    writeFileSync(join(folder, 'index.js'), `export default { fetch: () => new Response('${text}') };`);
    return guestlist(folder, ['deploy', '--dry-run']);
  };
  writeFileSync(join(folder, 'wrangler.toml'), 'name = "big"\nmain = "index.js"\ncompatibility_date = "2026-01-01"');
  expect(await dryRunWith(randomBytes(11 * 2 ** 20).toString('base64'))).toEqual({
    exitCode: 0,
    output: expect.not.stringContaining('Paid plan'),
  });
  expect(await dryRunWith('a'.repeat(64 * 2 ** 20))).toEqual({
    exitCode: 1,
    output: expect.stringContaining('The Worker is 64.0 MiB, and Cloudflare allows 63.9 MiB.'),
  });
});
