// Makes the fixtures in this folder. It runs in a checkout of 6b4bb82, and imports that commit's code: see ../README.md.
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PasskeysCredentialsMemoryRepository, serializeCredential } from 'nid-webauthn-emulator';
import { expect, test, vi } from 'vitest';
import { EVENT_TYPES } from '../../../src/core/features.ts';
import { authorizePage } from '../../../src/oidc/authorize.tsx';
import { appLogoutPage } from '../../../src/oidc/logout.tsx';
import { consolePages, pagesFor } from '../../../src/pages/pages.ts';
import { REFUSALS } from '../../../src/refusal.ts';
import { parseSettings } from '../../../src/settings/parse.ts';
import { SETTING_NAMES } from '../../../src/settings/schema.ts';
import { RELEASED_KEYS } from '../../../src/wording/released-keys.ts';
import { ok } from '../../support/caller.ts';
import { guestlist, scratchFolder } from '../../support/cli.ts';
import { IDS } from '../../support/discord.ts';
import { codeIn, startDiscordSite } from '../../support/discord-site.ts';
import { newDevice, withFactors } from '../../support/factors.ts';
import { withHooks } from '../../support/hooks.ts';
import { addApp, newPkce, REDIRECT_URI } from '../../support/oidc.ts';
import { startReceiver } from '../../support/receiver.ts';
import { CHANNELS, startReferralSite } from '../../support/referral-site.ts';
import { linkIn } from '../../support/resend.ts';
import { PASSWORD, startSite } from '../../support/site.ts';
import { effectsOfWaiting, linesSent, logoutOutline, tally } from '../effects.ts';
import { commandsAndFlags, EVERY_FEATURE, slashCommands } from '../names.ts';

const { FIXTURES } = process.env;
// Passkeys need a host name.
const PUBLIC_URL = 'http://localhost:8787';
const RECEIVER_URL = 'https://receiver.example/hook';
const GONE_URL = 'https://gone.example/hook';
const LOGOUT_URL = 'https://app.example/logout';
const DAY = 86_400_000;
const LOGO = 'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg==';
const AFTER_HOOKS = ['Create', 'Accept', 'Cancel', 'Reject'].map((action) => `after${action}Invite`);

// The pages import this as text, which Node would run.
vi.mock('../../../src/pages/assets/script.browser.js', () => ({ default: '' }));

const current = vi.hoisted(() => ({ site: undefined }));

// Discord's rate limits go by the site's clock from the first call, which setting up the site makes.
vi.mock('../../support/discord.ts', async (original) => {
  const support = await original();
  return { ...support, startDiscord: () => support.startDiscord(() => current.site.now()) };
});

// Every site starts on the same day, whenever this runs.
vi.mock('../../support/site.ts', async (original) => {
  const support = await original();
  async function startSite(settings) {
    const site = await support.startEmptySite(settings);
    current.site = site;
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
  // It leaves an urgent job's first try to the request, and paces mail and Discord by the clock.
  const unsent = `jobs where status = 'pending' and (lease is not null
    or run_at <= ?1 and coalesce(queued_until, 0) <= ?1 and (lane = 'bulk' or attempts > 0)
    and destination not in ('mail', 'discord') and destination not in (select name from destinations where held_until > ?1))`;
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
  const { admin, stranger, discord, mail, db } = withFactors(site);
  // A provider that allows more leaves less for the tests to wait for.
  mail.perSecond = 100;
  const folder = scratchFolder();
  const link = async (email, path, subject) => pathOf(linkIn(await mail.waitFor(email, subject), path));
  function importAndMail(name) {
    writeFileSync(join(folder, 'in.csv'), `name,email\n${name},${name}@example.com\n`);
    const NODE_OPTIONS = `--import=data:text/javascript,Date.now=()=>${site.now()}`;
    return run(folder, ['import', 'in.csv', '--mail'], { ...site.vars, NODE_OPTIONS });
  }

  const expireAt = ({ id }, time) => ok(admin.patch(`/users/${id}`, { expires_at: new Date(time).toISOString() }));
  async function logInTo(app, member, scope) {
    const { challenge, code_verifier } = newPkce();
    return ok(app.redeem(await app.code(member, { ...challenge, scope }), { code_verifier }));
  }

  // An applicant is reminded after two days. That falls due once mail is paused.
  await site.apply({ name: 'rae' });
  await site.advance(`${2 * 24 * 60 - 10}m`);

  // First, a working site, which hands out sessions, keys and links.
  for (const name of ['family', 'books']) await ok(admin.post('/groups', { name }));
  const ada = await site.joinLinked({ name: 'ada', groups: ['family'] });
  const [una, vic] = [await site.joinLinked({ name: 'una' }), await site.joinLinked({ name: 'vic' })];
  const [bob, hal, max] = [
    await site.join({ name: 'bob' }),
    await site.join({ name: 'hal' }),
    await site.join({ name: 'max' }),
  ];
  await site.settle();
  const tia = await site.join({ name: 'tia' });
  for (const member of [ada, max, tia]) {
    await ok(member.post('/me/confirmation'));
    const confirmation = new URL(await link(member, 'verify-email', /^Confirm/), PUBLIC_URL);
    await ok(stranger.post('/auth/verify-email', { token: confirmation.searchParams.get('token') }));
  }
  const totp = await site.addTotp(tia);
  const credentialsRepository = new PasskeysCredentialsMemoryRepository();
  const device = await site.addPasskey(tia, newDevice(PUBLIC_URL, { credentialsRepository }));
  await ok(site.logInWithPasskey(device));

  const wiki = await addApp(site, { claims: { shelf: { map: { family: 'top' }, default: 'low' } } });
  const phone = await addApp(site, { name: 'Phone', public: true, groups: ['family'], backchannel_logout_uri: null });
  const scope = 'openid profile email groups';
  const tokens = { wiki: await logInTo(wiki, ada, scope), phone: await logInTo(phone, ada, `${scope} offline_access`) };
  const [ofExpired, ofExpiring] = [await logInTo(wiki, una, 'openid'), await logInTo(wiki, vic, 'openid')];
  const rotated = await ok(phone.refresh(tokens.phone.refresh_token));
  const spentRefreshToken = tokens.phone.refresh_token;
  tokens.phone = rotated;

  const [cleo, gus] = [await site.apply({ name: 'cleo' }), await site.apply({ name: 'gus' })];
  const [dan, eve, fay] = [
    await site.applyAndVerify({ name: 'dan' }),
    await site.applyAndVerify({ name: 'eve' }),
    await site.applyAndVerify({ name: 'fay' }),
  ];
  await site.invite({ email: 'ivy@example.com', groups: ['books'], membership_duration: '30d' });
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

  // Then one job fails for good, a webhook is disabled, and mail is paused.
  await site.settle();
  const gone = await startReceiver(site, { events: ['group.created'] });
  gone.answer = [410];
  await ok(admin.post('/groups', { name: 'choir' }));
  mail.fault = [422, { name: 'validation_error' }];
  await site.invite({ email: 'dead@example.com' });
  await site.settle();
  mail.fault = [401, { name: 'validation_error', message: 'API key is invalid' }];
  await site.skip('10m');
  await site.apply({ name: 'ray' });
  await site.settle();

  // Two kinds of message to Discord meet a rate limit.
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
  await expect.poll(() => db.count("destinations where name in ('referral.reward', 'discord.enforce-log')")).toBe(2);
  await site.settle();

  // Discord, a webhook and an app go down too, while one membership ends, one is about to, and one is renewed.
  const events = [
    ...['user.registered', 'user.approved', 'user.denied', 'user.updated', 'user.expiring', 'user.expired'],
    ...['user.renewed', 'invite.canceled', 'waitlist.requested', 'referral.joined'],
  ];
  await site.freezeAt(site.now());
  const receiver = await startReceiver(site, { events });
  receiver.answer = [503, {}, { 'retry-after': '300' }];
  discord.fault = () => [401, { code: 0, message: '401: Unauthorized' }];
  wiki.isDown = true;
  const endsAt = site.now() + 7 * DAY + 1000;
  await expireAt(vic, endsAt);
  for (const member of [una, hal]) await expireAt(member, site.now() + 1000);
  await site.settle();
  await site.freezeAt(site.now() + 1000);
  await site.settle();
  await ok(admin.patch(`/users/${hal.id}`, { expires_at: null }));
  await site.fireCron();
  await site.settle();

  // Last, the queues lose every message, so that the jobs with no paused destination wait too.
  await site.steer('queues', { fault: 'drop' });
  [mail.fault, discord.fault, receiver.answer, gone.answer, wiki.isDown] = [undefined, undefined, [204], [204], false];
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
  await ok(max.post('/me/confirmation'));
  await ok(site.secondFactor(await site.challengeFor(tia), { code: totp.recovery_codes[0] }));
  await ok(admin.patch(`/users/${tia.id}`, { email: 'tia@example.org' }));

  // Each setting differs from the deployed one. Those that would refuse the people above come this late.
  const questions = [
    { id: 'why', label: 'Why join?', kind: 'text', required: true },
    { id: 'shelf', label: 'Which shelf?', kind: 'choice', required: false, choices: ['Fiction', 'Poetry'] },
    { id: 'adult', label: 'I am over 18', kind: 'checkbox', required: true },
  ];
  await ok(
    admin.patch('/settings', {
      site_name: 'Zoë’s Club',
      logo_url: `data:image/png;base64,${LOGO}`,
      accent_color: '#0f766e',
      house_rules: 'Be kind.',
      require_rules_acceptance: true,
      questions,
      max_invites: 5,
      invite_schedule: '1d,2w',
      min_account_age: '1h',
      referral_hold: '2d',
      open_registration: true,
    }),
  );
  const form = { accept_rules: true, answers: { why: 'Zoë\'s "friend" 🎉', shelf: 'Poetry', adult: true } };
  const nedsInvite = await site.invite({ note: 'A friend', metadata: { n: 1.5 }, quota: { max_files: 5 } });
  const ned = await ok(site.register(nedsInvite.code, 'ned', form));
  const { version: earlierVersion } = await ok(ada.get('/me/rules'));
  await ok(admin.patch('/settings', { house_rules: 'Be kinder.\nWipe your feet.' }));
  const rules = await ok(admin.post('/rules/ask-again'));
  await ok(ada.post('/me/rules/accept', { version: rules.version }));

  // A code lasts for a minute, and a challenge for ten.
  const { challenge, code_verifier } = newPkce();
  const code = await wiki.code(ada, { ...challenge, scope, nonce: 'a-nonce' });
  const getJson = async (path) => (await fetch(site.origin + path)).json();
  const appFixture = async (app, tokens) => ({
    client_id: app.client_id,
    client_secret: app.client_secret,
    tokens,
    userinfo: await ok(app.userinfo(tokens)),
  });
  Object.assign(given, {
    form,
    apps: {
      redirectUri: REDIRECT_URI,
      logoutUrl: LOGOUT_URL,
      wiki: await appFixture(wiki, tokens.wiki),
      phone: { ...(await appFixture(phone, tokens.phone)), spentRefreshToken },
      unredeemed: { code, code_verifier, nonce: 'a-nonce' },
      jwks: await getJson('/oauth/jwks'),
      discovery: await getJson('/.well-known/openid-configuration'),
    },
    factors: {
      name: tia.name,
      totpSecret: totp.secret,
      recoveryCodes: { spent: totp.recovery_codes[0], unused: totp.recovery_codes[1] },
      passkey: JSON.parse(serializeCredential(credentialsRepository.loadCredentials()[0])),
      challenge: await site.challengeFor(tia),
    },
    console: {
      settings: await ok(admin.get('/settings')),
      logo: LOGO,
      rules: { version: rules.version, earlier: await ok(admin.get(`/rules/${earlierVersion}`)) },
      answers: { of: ned.user_id, ...(await ok(admin.get(`/users/${ned.user_id}/answers`))) },
      groups: (await ok(admin.get('/groups'))).groups,
    },
    expiry: {
      expired: { name: una.name, tokens: ofExpired },
      expiring: { name: vic.name, id: vic.id, session: vic.token, tokens: ofExpiring, endsAt: new Date(endsAt) },
    },
  });

  const stopped = await stop(site);
  const paused = (await ok(admin.get('/destinations'))).destinations;
  const waitingJobs = tally(
    db.all("select subscriber from jobs where status = 'pending'").map((job) => job.subscriber),
  );
  const standIns = [
    [receiver.url, RECEIVER_URL],
    [gone.url, GONE_URL],
    [wiki.backchannel_logout_uri, LOGOUT_URL],
  ];
  function replaceUrls(pairs) {
    for (const [table, column] of Object.entries({ webhooks: 'url', apps: 'backchannel_logout_uri', jobs: 'payload' }))
      for (const pair of pairs) db.run(`update ${table} set ${column} = replace(${column}, ?, ?)`, ...pair);
  }
  replaceUrls(standIns);
  write('discord.sql', sqlDump(db));
  await run(folder, ['backup', 'backup'], site.vars);
  copyFileSync(join(folder, 'backup'), join(FIXTURES, 'backup.gz'));
  expect(sqlDump(db)).toBe(readFileSync(join(FIXTURES, 'discord.sql'), 'utf8'));
  replaceUrls(standIns.map((pair) => pair.toReversed()));
  const server = structuredClone({
    staff: site.staff.id,
    members: [...discord.members.values()],
    invites: [...discord.invites.values()],
    messages: discord.messages,
  });
  const storedEvents = db.all('select id from events').map(({ id }) => id);

  // What the release itself does with the waiting jobs is what later code must do.
  hookCalls.length = 0;
  receiver.requests.length = 0;
  const sent = linesSent(site, discord);
  await site.steer('queues');
  const effects = await effectsOfWaiting(site, discord);
  const deliveries = receiver.requests
    .map(({ headers, body }) => [headers['webhook-id'], body])
    .filter(([id]) => storedEvents.includes(id.replace('msg_', '')));
  writeJson('discord.json', {
    ...stopped,
    ...given,
    webhook: { url: RECEIVER_URL, secret: receiver.secret, deliveries: Object.fromEntries(deliveries) },
    disabledWebhook: { id: gone.id, url: GONE_URL, waiting: gone.requests[0].body },
    paused: paused.map(({ name, reason, paused_at, waiting_jobs }) => ({ name, reason, paused_at, waiting_jobs })),
    waitingJobs,
    hooks: AFTER_HOOKS,
    hookCalls: Object.fromEntries(hookCalls.map((call) => [call.id, call])),
    server,
    effects,
    afterwards: {
      lines: sent(),
      deliveries: tally(receiver.requests.map(({ body }) => body.type)),
      logouts: wiki.logouts.map(logoutOutline).sort(),
      recurringJobs: db
        .all("select distinct subscriber from jobs where status = 'pending' and destination = 'discord' order by 1")
        .map((job) => job.subscriber),
    },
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
  // An earlier release's fixtures pin the keys that have been reworded.
  const earlier = JSON.parse(readFileSync('test/release/527a9ab/phrases.json', 'utf8'));
  expect(earlier).toEqual(expect.arrayContaining(Object.values(RELEASED_KEYS)));

  const settings = parseSettings(site.vars);
  const pages = [...pagesFor(settings), ...consolePages(settings), authorizePage, appLogoutPage];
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
      ...['openid-configuration', 'oauth-authorization-server', 'webauthn'].map((name) => `GET /.well-known/${name}`),
      ...['jwks', 'userinfo'].map((name) => `GET /oauth/${name}`),
      ...['token', 'userinfo', 'introspect', 'revoke', 'authorize', 'logout'].map((name) => `POST /oauth/${name}`),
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
