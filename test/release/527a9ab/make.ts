// Makes the fixtures in this folder. It runs in a checkout of 527a9ab, and imports that commit's code: see ../README.md.
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { EVENT_TYPES } from '../../../src/db/events.ts';
import { pagesFor } from '../../../src/pages/pages.ts';
import { REFUSALS } from '../../../src/refusal.ts';
import { parseSettings } from '../../../src/settings/parse.ts';
import { SETTING_NAMES } from '../../../src/settings/schema.ts';
import { ok } from '../../support/caller.ts';
import { guestlist, scratchFolder } from '../../support/cli.ts';
import { IDS } from '../../support/discord.ts';
import { codeIn, startDiscordSite } from '../../support/discord-site.ts';
import { withHooks } from '../../support/hooks.ts';
import { startReceiver } from '../../support/receiver.ts';
import { CHANNELS, startReferralSite } from '../../support/referral-site.ts';
import { linkIn } from '../../support/resend.ts';
import { PASSWORD, startSite } from '../../support/site.ts';
import { effectsOfWaiting } from '../effects.ts';
import { commandsAndFlags, EVERY_FEATURE, slashCommands } from '../names.ts';

const { FIXTURES } = process.env;
const PUBLIC_URL = 'http://127.0.0.1:8787';
const RECEIVER_URL = 'https://receiver.example/hook';
const AFTER_HOOKS = ['Create', 'Accept', 'Cancel', 'Reject'].map((action) => `after${action}Invite`);

// The pages import this as text, which Node would run.
vi.mock('../../../src/pages/assets/script.browser.js', () => ({ default: '' }));

// Every site starts on the same day, whenever this runs.
vi.mock('../../support/site.ts', async (original) => {
  const support = await original();
  async function startSite(settings) {
    const site = await support.startEmptySite(settings);
    await site.freezeAt('2026-03-03T12:00:00Z');
    await site.skip('1s');
    await site.setUp();
    return site;
  }
  return { ...support, startSite };
});

const write = (file, text) => writeFileSync(join(FIXTURES, file), text);
const writeJson = (file, value) => write(file, `${JSON.stringify(value, null, 1)}\n`);
const pathOf = (url) => url.slice(PUBLIC_URL.length);

async function run(folder, args, env) {
  const { exitCode, output } = await guestlist(folder, args, env);
  expect(exitCode, output).toBe(0);
}

function sqlDump(db) {
  const schema = db.all('select type, name, sql from sqlite_master where sql is not null order by rowid');
  const inserts = schema
    .filter(({ type }) => type === 'table')
    .flatMap(({ name }) => {
      const columns = db.all('select name from pragma_table_info(?)', name).map((column) => `"${column.name}"`);
      const values = columns.map((column) => `quote(${column})`).join(" || ',' || ");
      const rows = db.all(`select ${values} as row from ${name} order by rowid`).map(({ row }) => `(${row})`);
      return rows.length ? `INSERT INTO ${name} (${columns}) VALUES\n${rows.join(',\n')}` : [];
    });
  return `${[...schema.map(({ sql }) => sql), ...inserts].join(';\n')};\n`;
}

/** Stops the clock, and waits until the Scheduler has nothing more to write. */
async function stop(site) {
  await site.freezeAt(site.now());
  const unsent = "jobs where status = 'pending' and run_at <= ?1 and (queued_until is null or queued_until <= ?1)";
  await expect.poll(() => site.db.count(unsent, site.now())).toBe(0);
  // The others name stand-ins, which each test starts for itself.
  const settings = Object.entries(site.vars).filter(([name]) => !/^(TURSO|TEST)_|_API_URL$|_PUBLIC_KEY$/.test(name));
  return { stoppedAt: new Date(site.now()), settings: Object.fromEntries(settings) };
}

test('a site with Discord', async () => {
  const hookCalls = [];
  const site = await startReferralSite({
    PUBLIC_URL,
    APPROVAL_CHANNEL_ID: IDS.APPROVAL_CHANNEL_ID,
    WAITLIST: 'on',
    APPLICATION_TTL: '10d',
    ENFORCE_BOT_INVITES: '1',
    REWARD_TIER1: '1',
    ...(await withHooks(
      Object.fromEntries(AFTER_HOOKS.map((hook) => [hook, (given) => void hookCalls.push({ hook, ...given })])),
    )),
  });
  const { admin, stranger, discord, mail, db } = site;
  const folder = scratchFolder();
  const link = async (email, path, subject) => pathOf(linkIn(await mail.waitFor(email, subject), path));
  function importAndMail(name) {
    writeFileSync(join(folder, 'in.csv'), `name,email\n${name},${name}@example.com\n`);
    const NODE_OPTIONS = `--import=data:text/javascript,Date.now=()=>${site.now()}`;
    return run(folder, ['import', 'in.csv', '--mail'], { ...site.vars, NODE_OPTIONS });
  }

  // First, a working site, which hands out sessions, keys and links.
  const ada = await site.joinLinked({ name: 'ada' });
  const [bob, hal, max] = [
    await site.join({ name: 'bob' }),
    await site.join({ name: 'hal' }),
    await site.join({ name: 'max' }),
  ];
  await site.settle();
  await ok(max.post('/me/confirmation'));
  const confirmation = new URL(await link(max, 'verify-email', /^Confirm/), PUBLIC_URL);
  await ok(stranger.post('/auth/verify-email', { token: confirmation.searchParams.get('token') }));
  const [cleo, gus] = [await site.apply({ name: 'cleo' }), await site.apply({ name: 'gus' })];
  const [dan, eve, fay] = [
    await site.applyAndVerify({ name: 'dan' }),
    await site.applyAndVerify({ name: 'eve' }),
    await site.applyAndVerify({ name: 'fay' }),
  ];
  await site.invite({ email: 'ivy@example.com' });
  await ok(stranger.post('/auth/forgot', { email: bob.email }));
  await ok(stranger.post('/waitlist', { email: 'jo@example.com' }));
  await importAndMail('kim');
  const [key, readOnly, revoked] = [await site.key(), await site.key({ read_only: true }), await site.key()];
  await ok(admin.delete(`/api-keys/${revoked.id}`));
  const request = { path: '/invites', body: { note: 'Sent twice', max_uses: 2 }, key: 'request-1' };
  const answer = await ok(key.post(request.path, request.body, { 'idempotency-key': request.key }));
  const host = await site.inviter();
  const given = {
    password: PASSWORD,
    sessions: { root: admin.token, ada: ada.token, bob: bob.token },
    cookie: (await site.logIn('ada')).headers.getSetCookie()[0].split(';')[0],
    keys: { full: key.key, readOnly: readOnly.key, revoked: revoked.key },
    idempotent: { ...request, answer },
    links: {
      invite: await link('ivy@example.com', '/invite/'),
      confirmation: await link(cleo, 'verify-email'),
      status: await link(cleo, '/status/'),
      reset: await link(bob, '/auth/reset', /Reset/),
      welcome: await link('kim@example.com', '/auth/reset'),
      password: pathOf((await ok(admin.post(`/users/${hal.id}/password-link`))).url),
      waitlist: await link('jo@example.com', '/waitlist/'),
      referral: host.link,
    },
    verifyCode: codeIn((await mail.waitFor(cleo)).text),
    approveButton: dan.card.components[0].components[0].custom_id,
  };

  // Then some jobs fail: one for good, and three until later.
  await site.settle();
  mail.fault = [422, { name: 'validation_error' }];
  await site.invite({ email: 'dead@example.com' });
  await site.settle();
  mail.fault = [429, { name: 'rate_limit_exceeded' }, { 'retry-after': '300' }];
  await site.apply({ name: 'ray' });
  await site.settle();
  mail.fault = undefined;
  const confirmed = await site.refer(host, discord.newUser('confirmed'));
  await site.slash(site.staff, 'staff validate', { user: confirmed });
  await site.settle();
  discord.fault = ({ route, text }) =>
    (route.includes(`/channels/${CHANNELS.REWARD_CHANNEL_ID}/`) || text.includes('Revoked the server')) && [
      429,
      { retry_after: 300 },
      { 'retry-after': '300' },
    ];
  discord.invites.set('foreign', { ...[...discord.invites.values()][0], code: 'foreign', inviter: site.staff });
  await site.slash(site.staff, 'staff process-referrals', { force_confirm: true });
  await site.checked();
  await site.fireCron();
  await expect.poll(() => db.count("jobs where status = 'pending' and error is not null")).toBe(3);
  await site.settle();
  discord.fault = undefined;

  // Last, the queues lose every message, so that jobs pile up.
  await site.steer('queues', { fault: 'drop' });
  const events = ['user.registered', 'user.approved', 'user.denied', 'user.updated', 'invite.canceled'];
  const receiver = await startReceiver(site, { events: [...events, 'waitlist.requested', 'referral.joined'] });
  await site.apply({ name: 'ned', note: 'Zoë\'s "friend" 🎉', metadata: { n: 1.5 }, quota: { max_files: 5 } });
  await site.approve(fay);
  for (const { id } of [eve, gus]) await ok(admin.post(`/applications/${id}/deny`, { reason: 'Not this time' }));
  await ok(admin.post(`/users/${ada.id}/invite-grants`, { amount: 2 }));
  await ok(max.post('/auth/password', { current_password: PASSWORD, password: `new ${PASSWORD}` }));
  await ok(max.patch('/me', { current_password: `new ${PASSWORD}`, email: 'max@example.org' }));
  await ok(stranger.post('/auth/forgot', { email: ada.email }));
  await ok(stranger.post('/waitlist', { email: 'pat@example.com' }));
  await site.invite({ email: 'oli@example.com' });
  await ok(admin.post(`/invites/${(await site.invite()).code}/cancel`));
  await ok(stranger.post(`/invites/${(await site.invite({ email: 'quinn@example.com' })).code}/reject`));
  await site.refer(host);
  await importAndMail('lee');

  const stopped = await stop(site);
  db.run('update webhooks set url = ?', RECEIVER_URL);
  write('discord.sql', sqlDump(db));
  await run(folder, ['backup', 'backup'], site.vars);
  copyFileSync(join(folder, 'backup'), join(FIXTURES, 'backup.gz'));
  expect(sqlDump(db)).toBe(readFileSync(join(FIXTURES, 'discord.sql'), 'utf8'));
  db.run('update webhooks set url = ?', receiver.url);
  const server = structuredClone({
    staff: site.staff.id,
    members: [...discord.members.values()],
    invites: [...discord.invites.values()],
    messages: discord.messages,
  });
  const storedEvents = db.all('select id from events').map(({ id }) => id);

  // What the release itself does with the waiting jobs is what later code must do.
  hookCalls.length = 0;
  await site.steer('queues');
  const effects = await effectsOfWaiting(site, discord);
  const deliveries = receiver.requests
    .map(({ headers, body }) => [headers['webhook-id'], body])
    .filter(([id]) => storedEvents.includes(id.replace('msg_', '')));
  writeJson('discord.json', {
    ...stopped,
    ...given,
    webhook: { url: RECEIVER_URL, secret: receiver.secret, deliveries: Object.fromEntries(deliveries) },
    hooks: AFTER_HOOKS,
    hookCalls: Object.fromEntries(hookCalls.map((call) => [call.id, call])),
    server,
    effects,
  });
});

// An applicant gets another mail where there is no Discord to join.
test('a site without Discord', async () => {
  const site = await startSite({ PUBLIC_URL });
  await site.steer('queues', { fault: 'drop' });
  await site.apply({ name: 'ada' });
  const stopped = await stop(site);
  write('no-discord.sql', sqlDump(site.db));
  await site.steer('queues');
  writeJson('no-discord.json', { ...stopped, effects: await effectsOfWaiting(site) });
});

test('the project that init writes', async () => {
  const folder = scratchFolder();
  await run(folder, ['init', 'club']);
  mkdirSync(join(FIXTURES, 'project/src'), { recursive: true });
  for (const file of ['wrangler.toml', 'src/index.ts'])
    copyFileSync(join(folder, 'club', file), join(FIXTURES, 'project', file));
});

/** The names that a module exports, by its `export { … }` lists. */
function exportsOf(file) {
  const lists = [...readFileSync(file, 'utf8').matchAll(/^export (type )?\{([^}]+)\}/gm)];
  return lists.flatMap(([, type = '', names]) => names.match(/(type )?\w+/g).map((name) => type + name));
}

test('the OpenAPI document, the phrases and the names', async () => {
  const site = await startDiscordSite({ ...EVERY_FEATURE, PUBLIC_URL });
  // It has one line for each path and each schema, as indenting would treble its size.
  const text = JSON.stringify(await ok(site.stranger.get('/openapi.json')));
  write('openapi.json', `${text.replace(/(?<=[{,])(?="(\/[^"]*|[A-Z][A-Za-z]+)":\{)/g, '\n')}\n`);

  const literals = readFileSync('src/wording/phrases.ts', 'utf8').match(/(?<=^ {2}\| )(['"]).*\1/gm);
  writeJson('phrases.json', Function(`return [${literals}]`)());

  const pages = pagesFor(parseSettings(site.vars));
  const generated = readFileSync('src/client/routes.ts', 'utf8').match(/(?<=^export (type|interface) )\w+/gm);
  const actions = ['Create', 'Accept', 'Cancel', 'Reject'];
  writeJson('names.json', {
    settings: SETTING_NAMES,
    errorCodes: Object.fromEntries(Object.entries(REFUSALS).map(([code, [status]]) => [code, status])),
    eventTypes: EVENT_TYPES,
    commands: await commandsAndFlags(),
    pages: [
      ...pages.map(({ path }) => `GET ${path}`),
      ...pages.flatMap(({ path, actions = {} }) => Object.keys(actions).map((below) => `POST ${path}${below}`)),
      'GET /assets/:name',
      'POST /discord/interactions',
    ],
    alsoAtTheRoot: ['/health', '/auth/verify', '/openapi.json'],
    slashCommands: await slashCommands(),
    exports: {
      'guestlist-worker': exportsOf('src/exports.ts'),
      'guestlist-client': [...exportsOf('src/client/index.ts'), ...generated.map((name) => `type ${name}`)],
      'guestlist-client/react': exportsOf('src/client/react.ts'),
    },
    options: [
      ...['can', 'before', 'after'].flatMap((when) => actions.map((action) => `${when}${action}Invite`)),
      ...['generateCode', 'sendMail', 'wording', 'now'],
    ],
  });
});
