import { expect, test } from 'vitest';
import { commandContext } from '../../src/cli/context.ts';
import { systemCaller } from '../../src/core/engine/callers/caller.ts';
import { logoChange } from '../../src/core/features/site-settings/logo.ts';
import { siteSettingsInput } from '../../src/core/features/site-settings/shapes.ts';
import { updateSiteSettings } from '../../src/core/flows/settings/manage.ts';
import { ok, outcome } from '../support/caller.ts';
import { guestlist, scratchFolder } from '../support/cli.ts';
import { withHooks } from '../support/hooks.ts';
import { serveLoopback } from '../support/loopback.ts';
import { details, startSite } from '../support/site.ts';

const PNG = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg==',
  'base64',
);
const SVG = '<svg xmlns="http://www.w3.org/2000/svg"><script>alert(1)</script></svg>';
const dataUrl = (file, type = 'image/png') => `data:${type};base64,${Buffer.from(file).toString('base64')}`;

/** Changes the settings as another isolate would, so that the site's own has not heard. */
function changeElsewhere(site, input) {
  const ctx = commandContext(site.vars, site.now);
  return updateSiteSettings(ctx, systemCaller(ctx), siteSettingsInput.parse(input));
}

test('a setting overrides the deployed value through a deploy, is audited, and goes back with null', async () => {
  const site = await startSite({ SITE_NAME: 'Deployed', HOUSE_RULES: 'One.\\nTwo.' });
  expect(await ok(site.admin.get('/settings'))).toMatchObject({
    site_name: 'Deployed',
    house_rules: 'One.\nTwo.',
    overridden: [],
  });

  const changes = {
    site_name: 'Club',
    house_rules: '',
    invite_schedule: '1d, 2w',
    min_account_age: '1h',
    open_registration: true,
  };
  await ok(site.admin.patch('/settings', changes));
  await site.redeploy({ SITE_NAME: 'Deployed again' });
  expect(await ok(site.admin.get('/settings'))).toMatchObject({
    site_name: 'Club',
    house_rules: null,
    invite_schedule: [86_400, 1_209_600],
    min_account_age: 3600,
    overridden: ['open_registration', 'site_name', 'house_rules', 'invite_schedule', 'min_account_age'],
  });
  expect((await site.admin.page('/admin/settings')).text).toContain(
    'Overridden Use the deployed value: Deployed again',
  );
  expect((await guestlist(scratchFolder(), ['doctor'], site.vars)).output).toContain(
    'Admins have set OPEN_REGISTRATION, SITE_NAME, HOUSE_RULES',
  );

  const reset = await ok(
    site.admin.patch('/settings', { site_name: null, house_rules: null, open_registration: null }),
  );
  expect(reset).toMatchObject({ site_name: 'Deployed again', house_rules: 'One.\nTwo.', open_registration: false });
  expect((await ok(site.admin.get('/audit?type=settings.updated'))).events).toMatchObject([
    { actor: { name: 'root' }, data: { reset: ['open_registration', 'site_name', 'house_rules'] } },
    { data: { site_name: 'Club', min_account_age: 3600 } },
  ]);
});

test('a change in another isolate binds the very next request, whatever it is', async () => {
  const site = await startSite({ MAX_INVITES: '1', INVITE_SCHEDULE: '0s' });
  const ada = await site.join();
  const { code } = await site.invite({ max_uses: 9 });

  await changeElsewhere(site, { max_invites: 0 });
  expect(await outcome(ada.post('/invites/generate'))).toBe('403 NO_INVITES_LEFT');
  await changeElsewhere(site, { max_invites: 2 });
  expect(await outcome(ada.post('/invites/generate'))).toBe('200');
  await changeElsewhere(site, { invite_schedule: ['0s', '1w'] });
  expect((await ok(ada.get('/invites'))).invites_remaining).toBe(0);
  await changeElsewhere(site, { require_approvals: false });
  expect((await ok(site.register(code))).require_approvals).toBe(false);

  const join = () => outcome(site.stranger.unchecked('POST')('/waitlist', { email: 'fay@example.com' }));
  await changeElsewhere(site, { waitlist: true });
  expect(await join()).toBe('200');
  await changeElsewhere(site, { waitlist: false });
  expect(await join()).toBe('404 NOT_FOUND');
  await changeElsewhere(site, { waitlist: true });
  expect((await site.stranger.page('/waitlist')).status).toBe(200);
  await changeElsewhere(site, { waitlist: false });
  expect((await site.stranger.page('/waitlist')).status).toBe(404);

  for (const path of ['/login', '/reference', '/api/v3/openapi.json', `/invite/${code}`]) {
    await changeElsewhere(site, { site_name: `Named for ${path}` });
    const { html } = await site.stranger.page(path);
    expect(new Set(html.match(/Named for [\w/.]+\w/g)), path).toEqual(new Set([`Named for ${path}`]));
  }
  expect(site.db.count('invites where from_allowance')).toBe(1);

  await changeElsewhere(site, { max_invites: 5 });
  const attempts = site.db.count('attempts');
  await ada.post('/invites/wrong-code/accept', {}, { 'idempotency-key': 'once' });
  expect(site.db.count('attempts')).toBe(attempts + 1);
});

test('a change that comes in the middle of a registration binds it, and its CAPTCHA is not spent twice', async () => {
  const tokens = [];
  const turnstile = await serveLoopback(({ text }) => [
    200,
    { success: tokens.push(text) === 1, 'error-codes': ['timeout-or-duplicate'] },
  ]);
  const site = await startSite({
    REQUIRE_APPROVALS: 'false',
    OPEN_REGISTRATION: 'true',
    TURNSTILE_SITE_KEY: 'site',
    TURNSTILE_SECRET_KEY: 'secret',
    TURNSTILE_API_URL: turnstile,
  });
  site.db.fault = async (body) => {
    if (!body.includes('insert into users ')) return;
    site.db.fault = undefined;
    await changeElsewhere(site, { require_approvals: true });
  };
  const { require_approvals } = await ok(
    site.stranger.post('/auth/register', { ...details('ada'), turnstile_token: 'once' }),
  );
  expect([require_approvals, tokens.length, site.db.count("users where status = 'pending'")]).toEqual([true, 1, 1]);
});

test('a change whose reply is lost is made once, though the settings change before it is sent again', async () => {
  const site = await startSite();
  site.db.fault = (body) => {
    if (!body.includes('setting_overrides (name')) return undefined;
    site.db.fault = undefined;
    return 'after';
  };
  expect((await ok(site.admin.patch('/settings', { site_name: 'Club' }))).site_name).toBe('Club');
  expect([site.db.fault, site.db.count("events where type = 'settings.updated'")]).toEqual([undefined, 1]);
});

test('a warm request keeps its one round trip, and a new isolate pays one more to read', async () => {
  const site = await startSite();
  await ok(site.admin.patch('/settings', { site_name: 'Club', max_invites: 9 }));
  const calls = [() => site.admin.get('/me'), () => site.admin.page('/admin'), () => site.stranger.page('/login')];
  for (const call of calls) {
    await site.redeploy({});
    expect(await site.countTrips(call), String(call)).toBeLessThanOrEqual(2);
    expect(await site.countTrips(call)).toBe(1);
  }
  expect(await site.countTrips(() => site.admin.post('/invites/generate'))).toBe(1);
});

test('a job uses the current name, and a shorter schedule is announced without waiting for the old one', async () => {
  const site = await startSite({ INVITE_SCHEDULE: '10w', MAX_INVITES: '1' });
  const ada = await site.join();
  await site.settle();
  await ok(site.admin.patch('/settings', { invite_schedule: '1d' }));
  await site.settle();
  await changeElsewhere(site, { site_name: 'Club' });
  await site.advance('2d');
  expect((await site.mail.waitFor(ada, /new invite/)).subject).toBe('You have a new invite for Club');
});

test('a hook that was asked under the old settings does not let a change through under them', async () => {
  const site = await startSite();
  const hooks = await withHooks({
    beforeCreateInvite: async () =>
      void (site.db.count('setting_overrides') || (await changeElsewhere(site, { max_invites: 0 }))),
  });
  await site.redeploy(hooks);
  expect(await outcome(site.admin.post('/invites/generate'))).toBe('403 NO_INVITES_LEFT');
});

test.each(
  [
    ['site_name', ''],
    ['site_name', 'Two\nlines'],
    ['site_name', 'x'.repeat(81)],
    ['accent_color', 'red;}body{display:none'],
    ['logo_url', 'javascript:alert(1)'],
    ['logo_url', 'https://a.example;script-src/x'],
    ['logo_url', dataUrl(SVG)],
    ['logo_url', `data:image/svg+xml,${SVG}`],
    ['max_invites', 1001],
    ['max_invites', 1.5],
    ['invite_schedule', '2w,,1w'],
    ['invite_schedule', []],
    ['min_account_age', 'soon'],
    ['house_rules', 'x'.repeat(10_001)],
  ].map(([name, value]) => ({ name, value })),
)('a bad $name gets a field error (%#)', ({ name, value }) => {
  const { data, error } = siteSettingsInput.safeParse({ [name]: value });
  if (error) expect(error.issues[0].path[0]).toBe(name);
  else expect(() => logoChange({ settings: {} }, data.logo_url)).toThrow('SVG');
});

test('an uploaded logo is served as the bitmap that it is, and is deleted when it is replaced', async () => {
  const site = await startSite();
  const upload = (file, name) => {
    const form = new FormData();
    form.set('site_name', 'Club');
    form.set('logo', new File([file], name, { type: 'image/png' }));
    return site.admin.page('/admin/settings/appearance', form);
  };
  const refused = await upload(SVG, 'logo.png');
  expect([refused.status, refused.text, refused.html]).toEqual([
    400,
    expect.stringContaining('can hold script'),
    expect.stringMatching(/value="Club".*name="logo" aria-invalid/s),
  ]);
  expect((await upload(Buffer.concat([PNG, Buffer.alloc(300_000)]), 'large.png')).text).toContain('at most 256 KB');

  expect((await upload(PNG, 'logo.html')).status).toBe(303);
  const { logo_url } = await ok(site.admin.get('/settings'));
  const response = await fetch(logo_url);
  expect(Buffer.from(await response.arrayBuffer())).toEqual(PNG);
  expect(Object.fromEntries(response.headers)).toMatchObject({
    'content-type': 'image/png',
    'x-content-type-options': 'nosniff',
    'content-security-policy': "default-src 'none'; sandbox",
    'cache-control': expect.stringContaining('immutable'),
  });
  expect((await site.stranger.page('/login')).html).toContain(`<img src="${logo_url.replace(site.origin, '')}"`);

  await site.redeploy({});
  await ok(site.admin.patch('/settings', { logo_url }));
  expect(site.db.count('logos')).toBe(1);
  await ok(site.admin.patch('/settings', { logo_url: 'https://cdn.example/logo.png' }));
  expect(site.db.count('logos')).toBe(0);
  await site.redeploy({});
  expect((await site.stranger.page('/login')).headers.get('content-security-policy')).toContain(
    "img-src 'self' https://cdn.example;",
  );
});

test('any isolate serves the stylesheet in the colour that the page asked for', async () => {
  const site = await startSite();
  await ok(site.admin.patch('/settings', { accent_color: '#AA0000' }));
  const [, path] = /href="(\/assets\/style[^"]+)"/.exec((await site.stranger.page('/login')).html);
  await site.redeploy({});
  expect((await site.stranger.page(path)).html).toContain('--accent:#aa0000');
});

test("the console's form saves only what was edited, and keeps what was typed when it fails", async () => {
  const site = await startSite();
  const { html } = await site.admin.page('/admin/settings');
  const shown = Object.fromEntries(
    [...html.matchAll(/name="(shown_\w+)" value="([^"]+)"/g)].map((match) => match.slice(1)),
  );
  const form = { ...shown, max_invites: '3', invite_schedule: '2w,1w', require_approvals: 'on' };
  await ok(site.admin.patch('/settings', { max_invites: 8 }));

  const failed = await site.admin.page('/admin/settings/policy', { ...form, invite_schedule: '2w,7' });
  expect([failed.status, failed.text, failed.html]).toEqual([
    400,
    expect.stringContaining('Add a unit'),
    expect.stringContaining('value="2w,7"'),
  ]);
  await site.admin.page('/admin/settings/policy', { ...form, waitlist: 'on' });
  expect(await ok(site.admin.get('/settings'))).toMatchObject({
    max_invites: 8,
    overridden: ['max_invites', 'waitlist'],
  });
  await site.admin.page('/admin/settings/reset', { setting: 'max_invites' });
  expect(await ok(site.admin.get('/settings'))).toMatchObject({ max_invites: 3, overridden: ['waitlist'] });
});
