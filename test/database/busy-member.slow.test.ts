// REPORT=1 npm run test:slow -- busy-member   prints the rows that sqld counts.

import { expect, inject, test } from 'vitest';
import { withPassword } from '../support/factors.ts';
import { addApp } from '../support/oidc.ts';
import { PASSWORD, startSite } from '../support/site.ts';

const MANY = 10_000;

/** Gives a member that many each of sessions, logins to an app, invites and events. Each login is from a session of its own. */
function pileUp(site, userId, appId) {
  const each = `with recursive copy(n) as (select 1 union all select n + 1 from copy where n < ${MANY})`;
  const [now, id] = [site.now(), "'1' || printf('%018d', n)"];
  site.db.database.exec(`begin;
    ${each} insert into sessions (token_hash, gate_hash, id, user_id, created_at, expires_at) select ${id}, ${id}, ${id}, '${userId}', ${now}, ${now} + 1e9 from copy;
    ${each} insert into grants (id, app_id, user_id, session_id, auth_time, scope, redirect_uri, code_hash, redeemed, expires_at)
      select ${id}, '${appId}', '${userId}', ${id}, ${now}, ' openid ', '', ${id}, true, ${now} + 1e9 from copy;
    ${each} insert into invites (id, code, code_key, created_by_id, from_allowance, role, max_uses, auto_approve, share_inviter_name, created_at)
      select ${id}, 'c' || n, 'c' || n, '${userId}', false, 'member', 1, false, true, ${now} from copy;
    ${each} insert into events (id, change_id, type, actor_id, surface, user_id, data, created_at)
      select ${id}, ${id}, iif(n % 2, 'session.started', 'invite.created'), '${userId}', 'api', '${userId}', '{}', ${now} from copy;
    commit`);
}

async function start() {
  const site = await startSite({}, { engine: 'sqld' });
  const [app, ada] = [await addApp(site), await site.join({ role: 'moderator' })];
  const tokens = await app.logIn(ada);
  await site.settle();
  // Its logouts wait, so that only each request's own rows are counted.
  site.db.run('insert into destinations (name, held_until) values (?, 1e14)', `logout:${app.id}`);
  pileUp(site, ada.id, app.id);
  return { site, app, ada, tokens };
}

async function rowsOf(name, community, call) {
  const { db } = community.site;
  const [read, written] = [db.rowsRead, db.rowsWritten];
  expect((await call(community)).status, name).toBeLessThan(400);
  const rows = { read: db.rowsRead - read, written: db.rowsWritten - written };
  await community.site.settle();
  if (process.env.REPORT) console.log(`${name}: ${rows.read} read, ${rows.written} written`);
  return rows;
}

const EVERYDAY = {
  'who am I': ({ ada }) => ada.get('/me'),
  'log in': ({ site, ada }) => site.logIn(ada.name),
  'the account page': ({ ada }) => ada.page('/account'),
  'the page of apps': ({ ada }) => ada.page('/apps'),
  'the page of invites': ({ ada }) => ada.page('/invites'),
  'create an invite': ({ ada }) => ada.post('/invites/generate'),
  'refresh a token': ({ app, tokens }) => app.refresh(tokens.refresh_token),
  "the member's page in the console": ({ site, ada }) => site.admin.page(`/admin/members/${ada.id}`),
  'their audit log': ({ site, ada }) => site.admin.get(`/audit?user_id=${ada.id}`),
  'the inactive members': ({ site }) => site.admin.get('/users?inactive_for=0s'),
  'an edit by an admin': ({ site, ada }) => site.admin.patch(`/users/${ada.id}`, { display_name: 'Ada' }),
};

const ENDINGS = {
  'log in to the app, which trims them': ({ app, ada }) => app.authorize(ada),
  'log out': ({ ada }) => ada.post('/auth/logout'),
  'log out everywhere': ({ ada }) => ada.post('/auth/logout-all'),
  'change the password': ({ ada }) => ada.post('/auth/password', { ...withPassword, password: PASSWORD }),
  demote: ({ site, ada }) => site.admin.patch(`/users/${ada.id}`, { role: 'member' }),
  suspend: ({ site, ada }) => site.admin.post(`/users/${ada.id}/suspend`),
  delete: ({ site, ada }) => site.admin.delete(`/users/${ada.id}`),
  export: ({ ada }) => ada.get('/me/export'),
};

test.skipIf(!inject('sqld'))(
  'what a member with ten thousand of everything does each day reads a bounded number of rows',
  async () => {
    const community = await start();
    const growing = [];
    for (const [name, call] of Object.entries(EVERYDAY)) {
      const { read } = await rowsOf(name, community, call);
      // That page counts the invites that each role would stop, up to a thousand.
      if (read >= (name.includes('console') ? 15_000 : 2000)) growing.push(`${name}: ${read}`);
    }
    expect(growing).toEqual([]);
  },
);

test.skipIf(!inject('sqld')).each(Object.keys(ENDINGS))(
  '%s: it takes a few rows for each of their ten thousand',
  async (name) => {
    const { read, written } = await rowsOf(name, await start(), ENDINGS[name]);
    expect({ read: read / MANY, written: written / MANY }).toEqual({
      read: expect.toSatisfy((n) => n < 30),
      written: expect.toSatisfy((n) => n < 30),
    });
  },
);
