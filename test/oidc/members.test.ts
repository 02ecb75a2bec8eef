import { expect, test } from 'vitest';
import { PRESETS } from '../../src/core/features/apps/presets.ts';
import { faultsOf, press, sees, startBrowser, submit } from '../support/browser.ts';
import { ok, outcome } from '../support/caller.ts';
import { startFactorSite } from '../support/factors.ts';
import { serveLoopback } from '../support/loopback.ts';
import { addApp, ENDED, newPkce, WORKING } from '../support/oidc.ts';
import { linkIn } from '../support/resend.ts';
import { PASSWORD, startSite } from '../support/site.ts';

test('an admin adds Immich for a group, and an invited guest lands on their apps and gets in with a role and a quota', async () => {
  const site = await startFactorSite({ ROLE_QUOTAS: '{"member":{"max_bytes":5368709120}}' });
  const immich = await serveLoopback(() => [200, {}]);
  const open = await startBrowser(site);
  const admin = await open('/admin/groups', site.admin);
  await press(admin, 'New group');
  await submit(admin, { name: 'Family' }, 'Create group');
  await admin.getByRole('link', { name: 'Apps' }).click();
  await admin.getByRole('link', { name: 'Immich' }).click();
  await admin.getByLabel('family').check();
  expect(await faultsOf(admin, 'add-immich')).toEqual([]);
  await submit(admin, { url: `${immich}/` }, 'Add app');
  await sees(admin, 'Paste this into Immich');
  expect(await faultsOf(admin, 'immich-secret')).toEqual([]);
  const values = await admin.locator('input[readonly]').evaluateAll((inputs) => inputs.map(({ value }) => value));
  const [client_id, client_secret] = [/^app\w{24}$/, /^\w{64}$/].map((pattern) =>
    values.find((value) => pattern.test(value)),
  );
  await admin.goto('/admin/invites/new');
  await admin.getByLabel('family').check();
  await admin.getByLabel('Skip review').check();
  await submit(admin, { code: 'welcome' }, 'Create staff invite');
  await sees(admin, 'Invite created');

  await ok(site.register('welcome', 'ada', { display_name: 'Ada Lovelace' }));
  const ada = await open('/login');
  await submit(ada, { name: 'ada', password: PASSWORD }, 'Log in');
  expect(await ada.getByRole('link', { name: 'Open Immich' }).getAttribute('href')).toBe(
    `${immich}/auth/login?autoLaunch=1`,
  );
  const redirect_uri = `${immich}/auth/login`;
  await ada.goto(
    `/oauth/authorize?${new URLSearchParams({ client_id, redirect_uri, response_type: 'code', scope: 'openid email profile' })}`,
  );
  expect(await faultsOf(ada, 'confirm-for-app')).toEqual([]);
  await press(ada, 'Send a confirmation link');
  await ada.goto(linkIn(await site.mail.waitFor('ada@example.com', /Confirm/), 'verify-email'));
  await press(ada, 'Confirm');
  await ada.waitForURL(`${redirect_uri}?*`);

  const fields = {
    grant_type: 'authorization_code',
    code: new URL(ada.url()).searchParams.get('code'),
    redirect_uri,
    client_id,
    client_secret,
  };
  const { access_token } = await (
    await fetch(`${site.origin}/oauth/token`, { method: 'POST', body: new URLSearchParams(fields) })
  ).json();
  const userinfo = await fetch(`${site.origin}/oauth/userinfo`, {
    headers: { authorization: `Bearer ${access_token}` },
  });
  expect(await userinfo.json()).toMatchObject({
    name: 'Ada Lovelace',
    email: 'ada@example.com',
    immich_role: 'user',
    immich_quota: 5,
  });
});

test('someone who is logged out, pending or outside the group gets a page that explains', async () => {
  const site = await startSite();
  const [app, native] = [await addApp(site, { groups: ['moderator'] }), await addApp(site, { public: true })];
  const { location } = await app.authorize(site.stranger);
  expect((await site.stranger.page(location)).text).toContain('To continue to Wiki');
  expect((await site.stranger.page(location, await site.apply())).text).toContain('still pending');

  // A role matches exactly, and not by rank.
  expect((await app.authorize(site.admin, { prompt: 'none' })).sent.error).toBe('access_denied');
  expect((await ok(site.admin.get('/me/apps'))).apps).toMatchObject([{ id: native.id }]);
  const tab = await (await startBrowser(site))(`/oauth/authorize?${app.query()}`, site.admin);
  await sees(tab, "You don't have access to Wiki");
  expect(await faultsOf(tab, 'no-access')).toEqual([]);
  await tab.goto(`/oauth/authorize?${native.query(newPkce().challenge)}`);
  expect(await faultsOf(tab, 'consent')).toEqual([]);
});

test('with no mail, an email is left out until an admin vouches for it, and the console says so', async () => {
  const site = await startSite({ MAIL_PROVIDER: 'none' });
  const [app, ada] = [await addApp(site), await site.join()];
  const tokens = await app.logIn(ada, { scope: 'openid email' });
  expect([tokens.claims.email, await ok(app.userinfo(tokens))]).toEqual([undefined, { sub: ada.id }]);
  expect((await site.admin.page(`/admin/apps/${app.id}`)).text).toContain(
    'only once an admin has marked it as confirmed',
  );
  await ok(site.admin.patch(`/users/${ada.id}`, { email_verified: true }));
  expect((await ok(app.userinfo(tokens))).email).toBe(ada.email);
});

test('claims are worked out afresh at each refresh, by the mapping that an admin gave', async () => {
  const site = await startSite();
  const claims = {
    roles: 'groups',
    plan: { map: { gold: 2, member: 1 } },
    tenant: { default: 'club' },
    space: 'quota_bytes',
  };
  const [app, ada] = [await addApp(site, { claims }), await site.join()];
  const tokens = await app.logIn(ada);
  expect(tokens.claims).toMatchObject({ roles: ['member'], plan: 1, tenant: 'club' });
  await ok(site.admin.post('/groups', { name: 'gold' }));
  await ok(site.admin.patch(`/users/${ada.id}`, { groups: ['gold'], quota: { max_bytes: 10 } }));
  const refreshed = await ok(app.userinfo(await ok(app.refresh(tokens.refresh_token))));
  expect(refreshed).toMatchObject({ groups: ['member', 'gold'], plan: 2, space: 10 });
});

test('REQUIRE_TWO_FACTOR holds at authorize, userinfo and refresh, and a stale admin session adds no app', async () => {
  const site = await startFactorSite();
  const [app, ada] = [await addApp(site), await site.confirmedMember()];
  const tokens = await app.logIn(ada);
  await site.redeploy({ REQUIRE_TWO_FACTOR: 'all' });
  expect([await app.tries(tokens), (await app.authorize(ada)).location]).toEqual([
    ENDED,
    expect.stringMatching(/^\/account\/two-factor\?next=%2Foauth/),
  ]);
  const device = await site.addPasskey(ada);
  expect(await app.tries(tokens)).toEqual(WORKING);
  expect((await app.logIn(site.signedIn(await ok(site.logInWithPasskey(device))))).claims.amr).toEqual([
    'hwk',
    'swk',
    'mfa',
  ]);

  await site.addTotp(await site.confirmEmail(site.admin));
  await site.skip('10m');
  const calls = [
    site.admin.post('/apps', { preset: 'immich', url: 'https://a.example' }),
    site.admin.patch(`/apps/${app.id}`, { name: 'x' }),
    site.admin.post(`/apps/${app.id}/secret`),
    site.admin.post('/signing-keys'),
  ];
  for (const call of calls) expect(await outcome(call)).toBe('403 REAUTHENTICATION_REQUIRED');
});

test('every preset makes a valid app, and its page leaves no placeholder unfilled', async () => {
  const site = await startSite();
  for (const preset of Object.keys(PRESETS)) {
    const { status, html } = await site.admin.page(`/admin/apps/new?preset=${preset}`, {
      url: 'https://app.example/',
      name: preset,
    });
    expect([status, html.match(/\{(url|issuer|client_\w+)\}|example\/\//)], preset).toEqual([200, null]);
  }
  expect((await site.admin.post('/apps', { preset: 'immich', url: 'http://192.168.1.5' })).body.message).toContain(
    'Use an https URL',
  );
});

test('login leads to /apps once there is one, unless WELCOME_URL or the invite says otherwise', async () => {
  const site = await startSite();
  const [early, directed] = [
    await site.apply({ auto_approve: true }),
    await site.apply({ auto_approve: true, redirect_to: '/account' }),
  ];
  const landing = async ({ name }) => (await ok(site.logIn(name))).redirect_to;
  expect(await landing(site.admin)).toBe('/invites');
  await addApp(site);
  expect([await landing(early), await landing(directed), (await site.admin.page('/')).location]).toEqual([
    '/apps',
    '/account',
    '/apps',
  ]);
  await site.redeploy({ WELCOME_URL: '/invites' });
  expect(await landing(early)).toBe('/invites');
});

test('the forms take URLs as people paste them, show an error inside the claims, and do nothing again on a reload', async () => {
  const site = await startSite();
  const add = () =>
    site.admin.page('/admin/apps/new?preset=grafana', { _once: 'a', url: 'HTTPS://Graphs.example/?orgId=1#x' });
  expect([(await add()).status, (await add()).status]).toEqual([200, 409]);
  const [{ id, redirect_uris }, ...others] = (await ok(site.admin.get('/apps'))).apps;
  expect([redirect_uris, others]).toEqual([['https://graphs.example/login/generic_oauth'], []]);

  const save = (fields) =>
    site.admin.page(`/admin/apps/${id}`, {
      name: 'Grafana',
      redirect_uris: 'https://a.example/1, https://a.example/2',
      ...fields,
    });
  for (const claims of ['{"x":"Groups"}', '{"x":{"map":{"Family":1}}}', '{x: 1}'])
    expect((await save({ claims })).html, claims).toMatch(/name="claims"[^>]*aria-invalid/);
  await save();
  expect((await ok(site.admin.get('/apps'))).apps[0].redirect_uris).toEqual([
    'https://a.example/1',
    'https://a.example/2',
  ]);
});
