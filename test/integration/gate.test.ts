import { expect, test } from 'vitest';
import { callerAt, outcome } from '../support/caller.ts';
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
  expect(await logInFrom('https://elsewhere.example/')).toBe('/invites');

  const older = callerAt(site.origin, { cookie: `__Host-guestlist_session=${site.admin.token}` });
  expect(gateCookieOf(await older.page('/login?next=https://wiki.example.com/'))).toBeDefined();
});
