import { expect, test } from 'vitest';
import { callerAt, ok } from '../support/caller.ts';
import { launch, scratchFolder } from '../support/cli.ts';

/** Keeps cookies and follows redirects. Like a browser, it shares cookies between the ports of a host. */
function newBrowser() {
  const cookies = new Map();
  return async function open(url, fields) {
    const response = await fetch(url, {
      redirect: 'manual',
      headers: { cookie: [...cookies.values()].join('; ') },
      ...(fields && { method: 'POST', body: new URLSearchParams(fields) }),
    });
    for (const cookie of response.headers.getSetCookie()) cookies.set(cookie.split('=')[0], cookie.split(';')[0]);
    const [html, location] = [await response.text(), response.headers.get('location')];
    return location ? open(new URL(location, url).href) : { url, status: response.status, html };
  };
}

test("the demo's app admits the book club through Guestlist, and logs out a suspended member", async () => {
  const demo = launch(scratchFolder(), ['demo'], {});
  await expect.poll(() => demo.output, { timeout: 90_000 }).toContain('Ctrl-C');
  const [site, app, member, password] = [
    /running at (\S+)/,
    /Book Club, at (\S+),/,
    /the member "(\w+)"/,
    /password is "(.+)"/,
  ].map((pattern) => pattern.exec(demo.output)[1]);
  const apiLogIn = (name) => ok(callerAt(site).post('/auth/login', { name, password }));
  const apiAs = ({ token }) => callerAt(site, { authorization: `Bearer ${token}` });
  async function logInToApp(name) {
    const open = newBrowser();
    const form = await open(app);
    expect(form.url).toContain(`${site}/login`);
    const next = new URL(form.url).searchParams.get('next');
    return { open, page: await open(form.url, { name, password, next }) };
  }

  const memberLogin = await apiLogIn(member);
  await ok(apiAs(memberLogin).patch('/me', { display_name: '<b>Amber</b>' }));
  const reader = await logInToApp(member);
  expect(reader.page.url).toBe(`${app}/`);
  for (const text of [memberLogin.user.id, 'book-club&quot;', '&lt;b&gt;Amber'])
    expect(reader.page.html).toContain(text);
  expect(reader.page.html).not.toContain('<b>');
  expect((await reader.open(`${app}/callback?code=a&state=b`)).status).toBe(400);
  expect((await reader.open(`${app}/backchannel-logout`, { logout_token: 'nonsense' })).status).toBe(400);

  const admin = await logInToApp('admin');
  const adminApi = apiAs(await apiLogIn('admin'));
  const { users } = await ok(adminApi.get('/users?status=active&limit=50'));
  const outsider = await logInToApp(users.find(({ groups }) => !groups.length).name);
  expect(outsider.page.status).toBe(403);

  await ok(adminApi.post(`/users/${memberLogin.user.id}/suspend`));
  await expect.poll(async () => (await reader.open(app)).url).toContain(site);
  expect((await admin.open(app)).html).toContain('Welcome, admin.');

  expect((await admin.open(`${app}/logout`)).url).toBe(`${app}/logged-out`);
  expect((await admin.open(app)).url).toContain(`${site}/login`);

  demo.signalGroup('SIGINT');
  await demo.ended;
  await expect(fetch(app)).rejects.toThrow();
}, 120_000);
