import { describe, expect, test } from 'vitest';
import { callerAt, ok, outcome } from '../support/caller.ts';
import { guestlist, scratchFolder } from '../support/cli.ts';
import { startDatabase } from '../support/database.ts';
import { fixturesOf, loadAndMigrate, RELEASES } from './fixtures.ts';
import { resumeWithDiscord } from './resume.ts';

const tokenOf = (link) => new URLSearchParams(link.split('?')[1]).get('token');

describe.for(RELEASES)('a database of release %s', (release) => {
  const { path, text, json } = fixturesOf(release);
  const made = json('discord.json');
  const { links, password } = made;

  test('its sessions, passwords and API keys work, and its idempotent request is replayed', async () => {
    const site = await resumeWithDiscord(release, { runJobs: false });
    for (const [name, token] of Object.entries(made.sessions)) {
      expect(await ok(site.as(token).get('/me'))).toMatchObject({ name });
      await ok(site.logIn(name, password));
    }
    const browser = callerAt(site.origin, { cookie: made.cookie });
    expect((await browser.page('/account')).html).toContain('ada@example.com');
    expect((await browser.get('/auth/verify')).headers.get('remote-user')).toBe('ada');

    const [full, readOnly, revoked] = [made.keys.full, made.keys.readOnly, made.keys.revoked].map((key) =>
      site.as(key),
    );
    await ok(readOnly.get('/users'));
    expect(await outcome(readOnly.post('/invites'))).toBe('403 FORBIDDEN');
    expect(await outcome(revoked.get('/users'))).toBe('401 UNAUTHENTICATED');

    const { path, body, key, answer } = made.idempotent;
    const invites = site.db.count('invites');
    // A replay is the release's own response, which lacks the fields that were added since.
    expect(await ok(full.unchecked('POST')(path, body, { 'idempotency-key': key }))).toEqual(answer);
    expect(await outcome(full.post(path, {}, { 'idempotency-key': key }))).toBe('409 IDEMPOTENCY_KEY_REUSED');
    expect(site.db.count('invites')).toBe(invites);
    await ok(full.post(path, body));
  });

  test('the links that it handed out open, and work', async () => {
    const site = await resumeWithDiscord(release, { runJobs: false });
    const { stranger } = site;
    for (const [kind, link] of Object.entries(links)) expect((await stranger.page(link)).status, kind).toBe(200);

    await ok(site.register(links.invite.split('/').at(-1), 'ivy', made.form));
    expect(await ok(stranger.get(links.status))).toMatchObject({ name: 'cleo' });
    await ok(stranger.post('/auth/verify-email', { token: tokenOf(links.confirmation) }));
    expect(await site.user('cleo')).toMatchObject({ email_verified: true });
    await ok(stranger.post('/waitlist/confirm', { token: tokenOf(links.waitlist) }));
    expect(await ok(site.admin.get('/waitlist'))).toMatchObject({ waitlist: [{ email: 'jo@example.com' }] });

    for (const [kind, name] of Object.entries({ reset: 'bob', password: 'hal', welcome: 'kim' })) {
      const reset = () => stranger.post('/auth/reset', { token: tokenOf(links[kind]), password: `new ${password}` });
      await ok(reset());
      await ok(site.logIn(name, `new ${password}`));
      expect(await outcome(reset()), kind).toBe('400 VALIDATION_FAILED');
    }
  });

  test('its code for /verify and the button on its approval card work', async () => {
    const site = await resumeWithDiscord(release, { runJobs: false });
    const { discord } = site;
    const { id } = discord.add(discord.newUser('cleo.d'));
    const options = [{ name: 'code', type: 3, value: made.verifyCode }];
    await site.interact(discord.members.get(id), 2, { name: 'verify', type: 1, options });
    await expect.poll(() => site.user('cleo')).toMatchObject({ discord: { id } });

    await site.interact(discord.members.get(made.server.staff), 3, {
      custom_id: made.approveButton,
      component_type: 2,
    });
    await expect.poll(() => site.user('dan')).toMatchObject({ status: 'active' });
  });

  test('its backup restores every row', async () => {
    const [restored, original] = [await startDatabase({ migrated: false }), await startDatabase({ migrated: false })];
    await loadAndMigrate(original, text('discord.sql'));
    const env = { ...restored.vars, SECRET_KEY: made.settings.SECRET_KEY };
    const { exitCode, output } = await guestlist(scratchFolder(), ['restore', path('backup.gz')], env);
    expect(exitCode, output).toBe(0);
    // The command warns, and names the setting, if it does not recognize the site's key.
    expect(output).not.toContain('SECRET_KEY');

    const rowsIn = (db) =>
      db
        .all("select name from sqlite_master where type = 'table' order by name")
        .map(({ name }) => [name, db.all(`select ${name === 'migrations' ? 'name' : '*'} from ${name}`)]);
    expect(rowsIn(restored)).toEqual(rowsIn(original));
  });
});
