import { createHmac } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { callerAt, ok, outcome } from '../support/caller.ts';
import { guestlist, scratchFolder } from '../support/cli.ts';
import { startDatabase } from '../support/database.ts';
import { IDS, startDiscord } from '../support/discord.ts';
import { discordVars, signed } from '../support/discord-site.ts';
import { withHooks } from '../support/hooks.ts';
import { serveLoopback } from '../support/loopback.ts';
import { startEmptySite } from '../support/site.ts';
import { effectsOfWaiting } from './effects.ts';
import { fixturesOf, loadAndMigrate, RELEASES } from './fixtures.ts';

/** Today's Worker on a released database, with its clock at the moment when that site was stopped. */
async function resume(dump, { settings, stoppedAt }, standIns = {}, { runJobs = true } = {}) {
  const site = await startEmptySite({ ...settings, ...standIns }, { migrated: false });
  await site.freezeAt(stoppedAt);
  if (!runJobs) await site.steer('queues', { fault: 'drop' });
  await loadAndMigrate(site.db, dump);
  return site;
}

const tokenOf = (link) => new URLSearchParams(link.split('?')[1]).get('token');

/** Leaves out what depends on the seconds between jobs, which pacing changes. */
function comparable(effects) {
  const withoutExpiry = (mail) => mail.replace(/(token=\d+\.[\w-]+)\.\w+\.\w+/g, '$1');
  // The application email without a server invite is not sent if the one with it is ready first.
  const isPartOfAnother = (mail, _, all) =>
    mail.includes('/status/') && all.some((other) => other.startsWith(`${mail} `));
  return Object.values(effects).map(({ mails, ...rest }) => ({
    ...rest,
    mails: mails.map(withoutExpiry).filter((...args) => !isPartOfAnother(...args)),
  }));
}

describe.for(RELEASES)('a database of release %s', (release) => {
  const { path, text, json } = fixturesOf(release);
  const made = json('discord.json');
  const { links, password } = made;

  /** The site with Discord, with stand-ins for its server, its webhook's receiver and its hooks. */
  async function resumeWithDiscord(options) {
    let now = Date.now;
    const discord = await startDiscord(() => now());
    const { members, invites, messages } = structuredClone(made.server);
    for (const member of members) discord.members.set(member.user.id, member);
    for (const invite of invites) discord.invites.set(invite.code, invite);
    discord.messages.push(...messages);

    const [deliveries, hookCalls] = [new Map(), new Map()];
    const receiver = await serveLoopback((request) => deliveries.set(request.headers['webhook-id'], request) && [204]);
    const hooks = made.hooks.map((hook) => [hook, (given) => void hookCalls.set(given.id, { hook, ...given })]);
    const standIns = { ...discordVars(discord), ...(await withHooks(Object.fromEntries(hooks))) };
    const site = await resume(text('discord.sql').replaceAll(made.webhook.url, receiver), made, standIns, options);
    now = site.now;

    let interactions = 0;
    function interact(member, type, data) {
      const id = `resumed${++interactions}`;
      const where = { application_id: IDS.APPLICATION_ID, guild_id: IDS.GUILD_ID };
      const body = JSON.stringify({ id, token: id, ...where, type, member: { ...member, permissions: '0' }, data });
      return fetch(`${site.origin}/discord/interactions`, { method: 'POST', body, headers: signed(body) });
    }
    const admin = site.as(made.sessions.root);
    const user = async (name) => (await ok(admin.get(`/users?q=${name}`))).users[0];
    return Object.assign(site, { admin, user, discord, deliveries, hookCalls, interact });
  }

  test('its waiting jobs do what they did in the release', async () => {
    const site = await resumeWithDiscord();
    const waiting = site.db.all("select id from jobs where status = 'pending'").map(({ id }) => id);
    expect(comparable(await effectsOfWaiting(site, site.discord))).toEqual(comparable(made.effects));
    expect(Object.fromEntries(site.hookCalls)).toMatchObject(made.hookCalls);

    const signingKey = Buffer.from(made.webhook.secret.replace('whsec_', ''), 'base64');
    for (const [id, body] of Object.entries(made.webhook.deliveries)) {
      expect([...site.deliveries.keys()]).toContain(id);
      const { headers, text } = site.deliveries.get(id);
      const signature = createHmac('sha256', signingKey).update(`${id}.${headers['webhook-timestamp']}.${text}`);
      expect(headers['webhook-signature']).toBe(`v1,${signature.digest('base64')}`);
      expect(JSON.parse(text)).toMatchObject(body);
    }
    // Recurring jobs go on waiting, for a later time.
    const left = site.db.all("select id from jobs where status = 'pending' and run_at <= ?", site.now());
    expect(left.filter(({ id }) => waiting.includes(id))).toEqual([]);
  });

  test('so do those of a site without Discord', async () => {
    const plain = json('no-discord.json');
    expect(await effectsOfWaiting(await resume(text('no-discord.sql'), plain))).toEqual(plain.effects);
  });

  test('its dead job can be retried', async () => {
    const site = await resumeWithDiscord();
    await site.skip('1m');
    const { jobs } = await ok(site.admin.get('/jobs?status=dead'));
    await ok(site.admin.post(`/jobs/${jobs[0].id}/retry`));
    await site.mail.waitFor('dead@example.com');
  });

  test('its sessions, passwords and API keys work, and its idempotent request is replayed', async () => {
    const site = await resumeWithDiscord({ runJobs: false });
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
    const site = await resumeWithDiscord({ runJobs: false });
    const { stranger } = site;
    for (const [kind, link] of Object.entries(links)) expect((await stranger.page(link)).status, kind).toBe(200);

    await ok(site.register(links.invite.split('/').at(-1), 'ivy'));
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
    const site = await resumeWithDiscord({ runJobs: false });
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
