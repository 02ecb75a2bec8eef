import { expect, test } from 'vitest';
import { callerAt, ok, outcome } from './support/caller.ts';
import { PASSWORD, startSite } from './support/site.ts';

const cookieOf = ({ headers }) => headers.getSetCookie()[0];

test('a wrong password and an unknown username get the same response', async () => {
  const site = await startSite();
  const applicant = await site.apply();
  const unknown = await site.logIn('nobody');
  expect(unknown.body.code).toBe('INVALID_CREDENTIALS');
  for (const name of ['root', applicant.name])
    expect((await site.logIn(name, 'not the password')).body).toEqual(unknown.body);
});

test('logging out ends that session and no other, and a session lasts 30 days', async () => {
  const site = await startSite();
  const second = site.signedIn(await ok(site.logIn('root')));
  await ok(second.post('/auth/logout'));
  expect(await outcome(second.get('/me'))).toBe('401 UNAUTHENTICATED');
  await site.advance('29d');
  await ok(site.admin.get('/me'));
  await site.advance('1d');
  expect(await outcome(site.admin.get('/me'))).toBe('401 UNAUTHENTICATED');
});

test('the database holds no token, password or link', async () => {
  const site = await startSite();
  site.mail.fault = [503, {}];
  const { status_url } = await site.apply();
  for (const secret of [site.admin.token, PASSWORD, status_url.split('.').at(-1)])
    expect(site.db.dump()).not.toContain(secret);
});

test('a write that is authenticated by cookie must come from an allowed origin', async () => {
  const site = await startSite({ ALLOWED_ORIGINS: 'https://app.example.com' });
  const browser = callerAt(site.origin, { cookie: cookieOf(await site.logIn('root')).split(';')[0] });
  await ok(browser.get('/me'));
  for (const origin of [site.origin, 'https://app.example.com']) await ok(browser.post('/invites', {}, { origin }));
  for (const headers of [{ origin: 'https://elsewhere.example' }, { origin: 'null' }, {}]) {
    expect(await outcome(browser.post('/invites', {}, headers))).toBe('403 FORBIDDEN');
  }
  expect((await browser.page('/invites/generate', {})).status).toBe(403);
  expect(site.db.count('invites')).toBe(2);
});

test('on https the cookie is restricted to its host, and links use PUBLIC_URL', async () => {
  const site = await startSite({ PUBLIC_URL: 'https://join.example.com/' });
  expect(cookieOf(await site.logIn('root'))).toMatch(
    /^__Host-guestlist_session=[\w-]+; Max-Age=2592000; Path=\/; HttpOnly; Secure; SameSite=Lax$/,
  );
  expect((await site.invite()).url).toMatch(/^https:\/\/join\.example\.com\/invite\/\w{10}$/);
});

test('login redirects to a path on this site, and never to another site', async () => {
  const site = await startSite();
  const after = async (next) =>
    (await site.stranger.page(`/login?next=${encodeURIComponent(next)}`, { name: 'root', password: PASSWORD }))
      .location;
  expect(await after('/admin/applications?limit=5')).toBe('/admin/applications?limit=5');
  for (const next of [
    'https://elsewhere.example',
    '//elsewhere.example',
    '/\\elsewhere.example',
    '/\t/elsewhere.example',
    'javascript:alert(1)',
  ]) {
    expect(await after(next)).toBe('/invites');
  }
});
