import { expect, inject, test } from 'vitest';
import { DAY } from '../../src/settings/duration.ts';
import { ok } from '../support/caller.ts';
import { addApp, ENDED, verified, WORKING } from '../support/oidc.ts';
import { startSite } from '../support/site.ts';

/** Copies a member's one login to an app, as if they had made that many more. `session` is SQL over the copy's number `n`. */
const repeatLogin = (site, { id }, count, { session = 'session_id', earlierBy = 0 } = {}) =>
  site.db.run(
    `with recursive copy(n) as (select 1 union all select n + 1 from copy where n < ${count})
    insert into grants (id, app_id, user_id, session_id, auth_time, scope, redirect_uri, code_hash, redeemed, expires_at)
    select id || n, app_id, user_id, ${session}, auth_time - ${earlierBy} - n, scope, redirect_uri, id || n, redeemed, expires_at
    from (select * from grants where user_id = ? order by id limit 1), copy`,
    id,
  );

const ENDINGS = {
  'a suspension': (site, ada) => site.admin.post(`/users/${ada.id}/suspend`),
  'their own logout': (_site, ada) => ada.post('/auth/logout'),
  'logging out everywhere': (_site, ada) => ada.post('/auth/logout-all'),
  'a demotion out of its groups': (site, ada) => site.admin.patch(`/users/${ada.id}`, { role: 'member' }),
  'narrowing the app': (site, _ada, app) => site.admin.patch(`/apps/${app.id}`, { groups: ['admin'] }),
  'a deletion': (site, ada) => site.admin.delete(`/users/${ada.id}`),
};

test.skipIf(!inject('sqld')).each(Object.keys(ENDINGS))(
  '%s ends 6,000 logins to an app, and reads a few rows for each',
  async (name) => {
    const site = await startSite({}, { engine: 'sqld' });
    const [app, ada] = [await addApp(site, { groups: ['moderator'] }), await site.join({ role: 'moderator' })];
    const tokens = await app.logIn(ada);
    repeatLogin(site, ada, 5999);
    await site.settle();

    const before = site.db.rowsRead;
    await ok(ENDINGS[name](site, ada, app));
    expect((site.db.rowsRead - before) / 6000).toBeLessThan(15);
    await site.settle();
    expect({ tokens: await app.tries(tokens), logouts: app.logouts.length }).toEqual({ tokens: ENDED, logouts: 1 });
  },
);

test("a member's logins to an app are trimmed, and only a session that is left with none is logged out", async () => {
  const site = await startSite();
  const [app, other, ada] = [await addApp(site), await addApp(site), await site.join()];
  const [inUse, elsewhere] = [await app.logIn(ada), await other.logIn(ada)];
  repeatLogin(site, ada, 1200, { session: "iif(n > 1190, 'an old session', session_id)", earlierBy: DAY });

  const newest = await app.logIn(ada);
  const { sid } = await app.waitForLogout();
  await site.settle();
  expect({
    kept: site.db.count('grants where app_id = ?', app.id),
    loggedOut: [sid, app.logouts.length],
    tokens: [await app.tries(inUse), await app.tries(newest), await other.tries(elsewhere)],
  }).toEqual({
    kept: expect.toBeOneOf([1000, 1001]),
    loggedOut: ['an old session', 1],
    tokens: [WORKING, WORKING, WORKING],
  });

  await ok(site.admin.post(`/users/${ada.id}/suspend`));
  await app.waitForLogout(2);
  expect((await verified(site, app.logouts[1], app.client_id)).sid).toBe(inUse.claims.sid);
});

test('the newest login is kept even if the app no longer takes logouts, for which older ones are kept longer', async () => {
  const site = await startSite();
  const [app, ada] = [await addApp(site), await site.join()];
  await app.logIn(ada);
  await ok(site.admin.patch(`/apps/${app.id}`, { backchannel_logout_uri: null }));
  const newest = await app.logIn(ada);
  repeatLogin(site, ada, 1200, { earlierBy: DAY });
  await app.code(ada);
  await expect.poll(() => site.db.count('grants')).toBe(1001);
  expect(await app.tries(newest)).toEqual(WORKING);
});

test('codes that are never redeemed are trimmed too, and log nobody out', async () => {
  const site = await startSite();
  const [app, ada] = [await addApp(site), await site.join()];
  await app.code(ada);
  repeatLogin(site, ada, 1200, { earlierBy: DAY });
  const code = await app.code(ada);
  await expect.poll(() => site.db.count('grants')).toBe(100);
  await ok(app.redeem(code));
  await site.settle();
  expect(app.logouts).toEqual([]);
});
