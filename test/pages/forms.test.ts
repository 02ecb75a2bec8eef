import { expect, test } from 'vitest';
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

test("users' text stays text", async () => {
  const site = await startSite();
  await site.apply({ note: '<script>alert(1)</script>' });
  for (const path of ['/invites', '/admin/applications']) {
    const { html } = await site.admin.page(path);
    expect(html).toContain('&lt;script&gt;alert(1)');
    expect(html).not.toContain('<script>alert');
  }
});

test("a stranger is sent to log in, and a member is kept from the staff's pages", async () => {
  const site = await startSite();
  const ada = await site.join();
  expect((await site.stranger.page('/admin/applications')).location).toBe('/login?next=%2Fadmin%2Fapplications');
  expect((await ada.page('/admin/applications')).status).toBe(403);
  expect((await site.stranger.page('/auth/register')).location).toBe('/');
});
