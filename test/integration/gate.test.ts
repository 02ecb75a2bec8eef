import { expect, test } from 'vitest';
import { callerAt, ok, outcome } from '../support/caller.ts';
import { details, startSite } from '../support/site.ts';

const GATED = {
  PUBLIC_URL: 'https://join.example.com',
  GATE_DOMAIN: 'example.com',
  REDIRECT_ORIGINS: 'https://wiki.example.com',
};

const gateCookieOf = ({ headers }) => headers.getSetCookie().find((each) => each.includes('_gate'));

test('the gate cookie works only for the proxy check, and expires with its session', async () => {
  const site = await startSite(GATED);
  const ada = await site.join({ name: 'ada' });
  const login = await site.logIn('ada');
  expect(gateCookieOf(login)).toMatch(/^__Secure-guestlist_gate=.*Domain=example.com;.*HttpOnly; Secure; SameSite=Lax/);
  const [cookie, token] = /^[^=]+=([^;]+)/.exec(gateCookieOf(login));
  const verify = () => site.stranger.get('/auth/verify', undefined, { cookie });

  const { headers } = await verify();
  expect(['id', 'user', 'groups', 'email'].map((name) => headers.get(`remote-${name}`))).toEqual([
    ada.id,
    'ada',
    'member',
    null,
  ]);
  expect(await site.countTrips(verify)).toBe(1);
  for (const shown of [
    { cookie },
    { cookie: `__Host-guestlist_session=${token}` },
    { authorization: `Bearer ${token}` },
  ])
    expect(await outcome(site.stranger.get('/me', undefined, shown))).toBe('401 UNAUTHENTICATED');

  expect(gateCookieOf(await site.as(login.body.token).post('/auth/logout'))).toContain('Max-Age=0');
  expect(await outcome(verify())).toBe('401 UNAUTHENTICATED');
});

test('login redirects to the original URL, if it is within REDIRECT_ORIGINS', async () => {
  const site = await startSite(GATED);
  const logInFrom = async (url) => {
    const { headers } = await site.stranger.get('/auth/verify', undefined, { 'x-original-url': url });
    return (await site.stranger.page(headers.get('location').replace(GATED.PUBLIC_URL, ''), details('root'))).location;
  };
  expect(await logInFrom('https://wiki.example.com/a?b=1&c=%20')).toBe('https://wiki.example.com/a?b=1&c=%20');
  expect((await site.stranger.page('/login?next=https://elsewhere.example/', details('root'))).location).toBe(
    '/invites',
  );

  const older = callerAt(site.origin, { cookie: `__Host-guestlist_session=${site.admin.token}` });
  expect(gateCookieOf(await older.page('/login?next=https://wiki.example.com/'))).toBeDefined();
});

test('a gated site that is set up wrongly gets a page that says why, and no loop', async () => {
  const site = await startSite({ ...GATED, REDIRECT_ORIGINS: 'https://wiki.example.org,http://old.example.com' });
  /** A logged-in browser, at a site whose proxy never gets the gate cookie. */
  async function pageAfterVisiting(url) {
    let returns = '';
    for (let redirects = 0; redirects < 5; redirects++) {
      const { headers } = await site.stranger.get('/auth/verify', undefined, { 'x-original-url': url });
      const browser = callerAt(site.origin, { cookie: `__Host-guestlist_session=${site.admin.token}; ${returns}` });
      const page = await browser.page(headers.get('location').replace(GATED.PUBLIC_URL, ''));
      if (page.location !== url) return (page.location ? await browser.page(page.location) : page).text;
      returns = page.headers
        .getSetCookie()
        .find((each) => each.includes('_returns'))
        .split(';')[0];
    }
  }
  expect(await pageAfterVisiting('https://wiki.example.com/')).toContain('not listed in REDIRECT_ORIGINS');
  expect(await pageAfterVisiting('https://wiki.example.org/')).toContain('not under GATE_DOMAIN');
  expect(await pageAfterVisiting('http://old.example.com/')).toContain('does not use HTTPS');
  expect((await site.admin.page('/logout?next=https://wiki.example.org/', {})).location).toBe(
    'https://wiki.example.org/',
  );
});

test('GATE_CACHE reuses an allowed answer by token and group, but never past an expiry', async () => {
  const site = await startSite({ ...GATED, GATE_CACHE: '60s' });
  const [ada, guest] = [await site.join(), await site.join({ membership_duration: '1h' })];
  const loadAssets = async () => (await Promise.all(Array.from({ length: 50 }, () => ada.get('/auth/verify'))))[49];
  expect(await site.countTrips(loadAssets)).toBe(1);
  expect(await outcome(ada.get('/auth/verify?group=admin'))).toBe('403 FORBIDDEN');
  expect(await outcome(site.stranger.get('/auth/verify'))).toBe('401 UNAUTHENTICATED');

  await ok(site.admin.post(`/users/${ada.id}/suspend`));
  expect(await outcome(ada.get('/auth/verify'))).toBe('200');
  await site.skip('60s');
  expect(await outcome(ada.get('/auth/verify'))).toBe('401 UNAUTHENTICATED');

  const endOfSession = site.db.all('select min(expires_at) as at from sessions')[0].at;
  for (const [caller, end] of [
    [guest, Date.parse(guest.expires_at)],
    [site.admin, endOfSession],
  ]) {
    await site.freezeAt(end - 1);
    expect(await outcome(caller.get('/auth/verify'))).toBe('200');
    await site.freezeAt(end);
    expect(await outcome(caller.get('/auth/verify'))).toBe('401 UNAUTHENTICATED');
  }
});
