import { expect, test } from 'vitest';
import { linkIn } from '../support/resend.ts';
import { details, startSite } from '../support/site.ts';

test('a double click acts once, and both clicks see it succeed', async () => {
  const site = await startSite();
  site.db.delayMs = 20;
  const twice = (caller, path, fields) => Promise.all([caller.page(path, fields), caller.page(path, fields)]);
  expect((await twice(site.admin, '/invites/generate', { _once: 'a' })).map(({ status }) => status)).toEqual([
    303, 303,
  ]);
  const [{ code }, ...more] = site.db.all('select code from invites');
  expect(more).toEqual([]);

  const form = { _once: 'b', ...details('ada') };
  const clicks = [
    ...(await twice(site.stranger, `/invite/${code}`, form)),
    await site.stranger.page(`/invite/${code}`, form),
  ];
  expect([...new Set(clicks.map(({ location }) => location))]).toEqual([expect.stringMatching(/^\/status\//)]);
  expect((await site.stranger.page(`/invite/${code}`, { ...form, ...details('eve') })).status).toBe(410);
});

test('text from users is escaped', async () => {
  const site = await startSite();
  await site.apply({ note: '<script>alert(1)</script>' });
  for (const path of ['/invites', '/admin/applications']) {
    const { html } = await site.admin.page(path);
    expect(html).toContain('&lt;script&gt;alert(1)');
    expect(html).not.toContain('<script>alert');
  }
});

test("an anonymous visitor is redirected to log in, and a member can't open staff pages", async () => {
  const site = await startSite();
  const ada = await site.join();
  expect((await site.stranger.page('/admin/applications')).location).toBe('/login?next=%2Fadmin%2Fapplications');
  expect((await ada.page('/admin/applications')).status).toBe(403);
  expect((await site.stranger.page('/auth/register')).location).toBe('/');
});

test('opening an emailed link, as a scanner would, changes nothing', async () => {
  const site = await startSite({ WAITLIST: 'on' });
  const ada = await site.apply();
  await site.stranger.post('/auth/forgot', { email: ada.email });
  await site.stranger.page('/waitlist', { email: 'bob@example.com' });
  const links = [
    [linkIn(await site.mail.waitFor(ada, /application/), 'verify-email'), {}],
    [linkIn(await site.mail.waitFor(ada, /Reset/), '/auth/reset'), { password: 'a brand new password' }],
    [linkIn(await site.mail.waitFor('bob@example.com', /waitlist/), '/waitlist/confirm'), {}],
    [(await site.invite()).url, details('cat')],
  ];
  await site.settle();
  const before = site.db.dump();
  for (const [link] of links)
    for (const method of ['GET', 'HEAD']) expect((await fetch(link, { method })).status).toBe(200);
  expect(site.db.dump()).toBe(before);
  for (const [link, fields] of links) expect((await site.stranger.page(link, fields)).status, link).toBe(303);
});

test('an export holds the whole list, with formulas neutralised and hidden codes left out', async () => {
  const site = await startSite();
  const mod = await site.join({ role: 'moderator' });
  await site.admin.post('/invites/bulk', { count: 2600 });
  const { code } = await site.invite({ role: 'admin', note: '=HYPERLINK("x")\nmore' });
  const { html: csv, headers } = await mod.page('/admin/invites?format=csv');
  expect([headers.get('content-type'), csv.trim().split('\r\n').length]).toEqual(['text/csv; charset=utf-8', 2603]);
  expect(csv).toContain(`"'=HYPERLINK(""x"")\nmore"`);
  expect(csv).not.toContain(code);
  for (const list of ['members', 'applications', 'audit', 'jobs']) {
    expect((await site.admin.page(`/admin/${list}?format=csv`)).html).toMatch(/^id,/);
    expect((await site.stranger.page(`/admin/${list}?format=csv`)).status).toBe(303);
  }
});

test("the operator's name, logo, colour, rules and wording reach pages, mails and errors", async () => {
  const site = await startSite({
    SITE_NAME: 'A & B',
    LOGO_URL: 'https://cdn.example.com/logo.png',
    ACCENT_COLOR: '#ffd400',
    HOUSE_RULES: 'No <b>shouting</b>',
    WORDING: JSON.stringify({
      '{name} invites you to {site}': '{name} lädt dich zu {site} ein',
      'That name is taken.': 'Vergeben.',
    }),
  });
  const { url, code } = await site.invite({ email: 'ada@example.com' });
  const { html, headers } = await site.stranger.page(url);
  expect(html).toContain('<meta property="og:title" content="root lädt dich zu A &amp; B ein"');
  expect(html).toContain('No &lt;b&gt;shouting');
  expect(headers.get('content-security-policy')).toContain("img-src 'self' https://cdn.example.com;");
  expect((await site.stranger.page('/assets/style.css')).html).toContain('--accent:#ffd400;--on-accent:#000');
  await site.mail.waitFor('ada@example.com', /lädt dich/);
  expect((await site.register(code, 'root', { email: 'ada@example.com' })).body.message).toBe('Vergeben.');
});

test('a duration typed without a unit is refused, and not read as seconds', async () => {
  const site = await startSite();
  for (const [path, fields] of [
    ['/admin/invites/new', { expires_in: '7' }],
    ['/admin/invites/bulk/mint', { count: '2', expires_in: '7' }],
    ['/admin/invites/bulk/send', { list: 'ada@example.com', expires_in: ' 7 ' }],
    ['/admin/settings', { referral_hold: '7' }],
  ]) {
    const { status, html } = await site.admin.page(path, fields);
    expect([status, html.includes('Add a unit')], path).toEqual([400, true]);
  }
  expect(site.db.all('select id from invites')).toEqual([]);
  expect((await site.admin.page('/admin/invites/new', { expires_in: '7d' })).status).toBe(303);
});
