import { usernameHash } from '../../src/core/model/users/rules.ts';
import { HOUR } from '../../src/settings/duration.ts';
import { ok } from '../support/caller.ts';
import { serveLoopback } from '../support/loopback.ts';
import { startReferralSite } from '../support/referral-site.ts';
import { tokenIn } from '../support/resend.ts';
import { startSite } from '../support/site.ts';

const UNKNOWN_ID = '1'.repeat(19);

/** Each route in the site's OpenAPI document, as "GET /users/:id". */
export async function endpointsOf(site) {
  const { paths } = await ok(site.stranger.get('/openapi.json'));
  return Object.entries(paths).flatMap(([path, methods]) =>
    Object.keys(methods).map((method) => `${method.toUpperCase()} ${path.replace(/\{(\w+)\}/g, ':$1')}`),
  );
}

/** Someone with an account, and one of each thing that an account can have. */
async function addPerson(site, name, role, { approved = true } = {}) {
  const applicant = await site.apply({ name, role });
  const person = { id: applicant.id, statusToken: applicant.status_url.split('/').at(-1) };
  person.invitedAsModerator = await site.invite({ email: applicant.email, role: 'moderator' });
  person.invitedAsAdmin = await site.invite({ email: applicant.email, role: 'admin' });
  if (!approved) return person;

  await site.approve(applicant);
  const { token } = await ok(site.logIn(name));
  const http = site.as(token);
  return {
    ...person,
    http,
    sessionId: (await ok(http.get('/me/sessions'))).sessions[0].id,
    openInvite: await ok(http.post('/invites/generate')),
    emailInvite: await ok(http.post('/invites/generate', { email: `friend.of.${name}@example.com` })),
    keyId: role === 'admin' ? (await ok(http.post('/api-keys', { name }))).id : undefined,
  };
}

async function addCallers(site) {
  const [applicant, member, moderator, admin] = await Promise.all(
    ['member', 'member', 'moderator', 'admin'].map((role, n) => addPerson(site, `caller${n}`, role)),
  );
  // An applicant cannot log in. This one has a session all the same.
  site.db.run('update users set approved_at = null where id = ?', applicant.id);
  const key = await site.key();
  return {
    stranger: { http: site.stranger },
    applicant,
    member,
    moderator,
    admin,
    key: {
      http: key,
      keyId: key.id,
      openInvite: await ok(key.post('/invites')),
      emailInvite: await ok(key.post('/invites', { email: 'friend.of.key@example.com' })),
    },
    'key as member': { ...member, http: key.actingAs(member.id), keyId: key.id },
    'key as moderator': { ...moderator, http: key.actingAs(moderator.id), keyId: key.id },
  };
}

/** Other people, by the names that the tables give them: "member", "suspended-admin" and so on. */
async function addPeople(site, names) {
  const people = names.map(async (name) => {
    const role = /moderator|admin/.exec(name)?.[0] ?? 'member';
    const person = await addPerson(site, name.replace('-', '_'), role, { approved: !/applicant|denied/.test(name) });
    if (name.startsWith('suspended')) await ok(site.admin.post(`/users/${person.id}/suspend`));
    if (name.startsWith('deleted')) await ok(site.admin.delete(`/users/${person.id}`));
    if (name.startsWith('denied')) await ok(site.admin.post(`/applications/${person.id}/deny`));
    return [name, person];
  });
  return Object.fromEntries(await Promise.all(people));
}

/** Things that belong to the site, and not to a person. */
const THINGS = {
  async waitlist(site) {
    const entries = {};
    for (const name of ['waiting', 'invited', 'declined', 'unconfirmed']) {
      const email = `${name}@example.com`;
      await ok(site.stranger.post('/waitlist', { email }));
      const token = tokenIn(await site.mail.waitFor(email), '/waitlist/');
      if (name !== 'unconfirmed') await ok(site.stranger.post('/waitlist/confirm', { token }));
      [entries[name]] = site.db.all('select id from waitlist where email = ?', email);
    }
    await ok(site.admin.post(`/waitlist/${entries.invited.id}/invite`));
    await ok(site.admin.post(`/waitlist/${entries.declined.id}/decline`));
    return entries;
  },

  async webhooks(site) {
    const add = async (status) => {
      const url = await serveLoopback(() => [status]);
      return ok(site.admin.post('/webhooks', { url, events: ['invite.canceled'] }));
    };
    const webhooks = [await add(204), await add(500), await add(204), await add(410)];
    await ok(site.admin.post(`/invites/${(await site.invite()).code}/cancel`));
    await site.settle();
    const [working, failing, removed, disabled] = await Promise.all(
      webhooks.map(async ({ id }) => {
        const { deliveries } = await ok(site.admin.get(`/webhooks/${id}/deliveries`));
        return { id, jobId: deliveries[0].id, destination: `webhook:${id}` };
      }),
    );
    await ok(site.admin.delete(`/webhooks/${removed.id}`));
    return { working, failing, removed, disabled, mismatched: { id: working.id, jobId: failing.jobId } };
  },

  async referrals(site) {
    site.db.run("insert into referrers (id, name, code, confirmed) values ('70', 'host', 'code', 1)");
    const add = (status, n) => {
      const columns = 'id, inviter_id, invitee_id, invitee_name, status, joined_at, ended_at';
      site.db.run(`insert into referrals (${columns}) values (?, '70', ?, 'guest', ?, 0, 0)`, `8${n}`, `8${n}`, status);
      return [status, { inviteeId: `8${n}` }];
    };
    return Object.fromEntries(['holding', 'confirmed', 'failed', 'reserved'].map(add));
  },

  async passkeys(site) {
    const { id } = await site.join();
    const columns = 'id, user_id, name, credential_id, public_key, counter, transports, logs_in_alone, created_at';
    site.db.run(`insert into passkeys (${columns}) values ('9', ?, 'Phone', 'A', 'A', 0, '[]', true, 0)`, id);
    return { enrolled: { id, passkeyId: '9' } };
  },

  async apps(site) {
    for (const name of ['family', 'unused']) await ok(site.admin.post('/groups', { name }));
    const fields = { name: 'Wiki', redirect_uris: ['https://wiki.example/cb'], groups: ['family'] };
    const { id } = await ok(site.admin.post('/apps', fields));
    site.db.run('insert into retired_usernames (name_hash) values (?)', usernameHash('gone'));
    return { app: { id, group: 'family' }, unused: { group: 'unused' }, retired: { username: 'gone' } };
  },

  async keys(site) {
    const { id } = await site.key();
    await ok(site.admin.delete(`/api-keys/${id}`));
    return { revoked: { keyId: id } };
  },
};

const unknownInvite = { id: UNKNOWN_ID, code: 'NOSUCHCODE' };
const UNKNOWN = {
  ...Object.fromEntries(
    [
      'id',
      'sessionId',
      'keyId',
      'jobId',
      'statusToken',
      'destination',
      'inviteeId',
      'passkeyId',
      'group',
      'username',
    ].map((field) => [field, UNKNOWN_ID]),
  ),
  ...Object.fromEntries(
    ['openInvite', 'emailInvite', 'invitedAsModerator', 'invitedAsAdmin'].map((field) => [field, unknownInvite]),
  ),
};

/** Reads and restores every stored row, apart from the Scheduler's note of when it last queued a job. */
function storedRows(db) {
  const tables = db.all("select name from sqlite_master where type = 'table'").map(({ name }) => ({
    name,
    columns: db
      .all("select name from pragma_table_info(?) where name != 'queued_until'", name)
      .map((column) => `"${column.name}"`),
  }));
  const asText = tables.map(
    ({ name, columns }) => `(select group_concat(json_array(${columns})) from ${name}) as ${name}`,
  );
  const select = db.database.prepare(`select ${asText}`);
  const [saved] = select.all();
  for (const { name, columns } of tables)
    db.database.exec(`create temp table saved_${name} as select ${columns} from ${name} order by rowid`);

  /** Puts every row back, and gives the names of the tables that had changed. */
  return function undo() {
    const [now] = select.all();
    const changed = tables.filter(({ name }) => now[name] !== saved[name]);
    const refill = changed.map(
      ({ name, columns }) => `delete from ${name}; insert into ${name} (${columns}) select * from saved_${name};`,
    );
    if (changed.length) db.database.exec(`begin immediate; ${refill.join('')} commit`);
    return changed.map(({ name }) => name);
  };
}

/** A site with each kind of caller and the named targets. Its clock is stopped, and no job runs, so only calls change it. */
export async function startCommunity(targetNames) {
  const start = targetNames.includes('holding') ? startReferralSite : startSite;
  const site = await start({ WAITLIST: 'on', INVITE_SCHEDULE: '0s', LOG_CHANNEL_ID: '' });
  site.mail.perSecond = 1000;
  const isPerson = (name) => /^(member|moderator|admin|applicant|suspended|deleted|denied)/.test(name);
  const [callers, people] = await Promise.all([addCallers(site), addPeople(site, targetNames.filter(isPerson))]);
  const targets = { ...people, unknown: UNKNOWN };
  if (targetNames.some((name) => name !== 'self' && !targets[name]))
    for (const add of Object.values(THINGS)) Object.assign(targets, await add(site));

  await site.freezeAt(site.now());
  // If the hour changed since a key was last used, its next read would record the new hour.
  site.db.run('update api_keys set last_used_at = ?', site.now() - (site.now() % HOUR));
  await site.settle();
  await site.steer('queues', { fault: 'drop' });
  // Finished jobs would only slow the comparison down.
  site.db.run("delete from jobs where status = 'done' and subscriber like 'mail.%'");
  return { site, callers, targets, undo: storedRows(site.db) };
}
