import { expect, test } from 'vitest';
import { addAuthenticator, faultsOf, press, sees, startBrowser, submit } from '../support/browser.ts';
import { ok } from '../support/caller.ts';
import { startFactorSite } from '../support/factors.ts';
import { withTurnstile } from '../support/turnstile.ts';

const JOIN = 'Use a passkey instead of a password';
const ADA = { name: 'ada', email: 'ada@example.com' };
const WHY = { id: 'why', label: 'Why do you want to join?', kind: 'text', required: true };

/** Stands in for Turnstile's script. It gives a new token whenever it is drawn or reset. */
const WIDGET = `
  const solve = (box) => { box.innerHTML = '<input type="hidden" name="cf-turnstile-response" value="human' + crypto.randomUUID() + '">'; };
  globalThis.turnstile = { render: solve, reset: solve };
  solve(document.querySelector('.cf-turnstile'));`;

async function open(site, path) {
  const tab = await (await startBrowser(site))('/assets/icon.svg');
  await tab.route('https://challenges.cloudflare.com/**', (route) =>
    route.fulfill({ contentType: 'text/javascript', body: WIDGET }),
  );
  const device = await addAuthenticator(tab);
  await tab.goto(path);
  return { tab, device };
}

test('each mistake in the form is shown at its field before any passkey is made', async () => {
  const site = await startFactorSite();
  await ok(site.admin.patch('/settings', { questions: [WHY] }));
  const { tab, device } = await open(site, (await site.invite()).url);
  const refuses = async (fields, name) => {
    await submit(tab, fields, JOIN);
    await tab.locator(`[name="${name}"][aria-invalid]:focus`).waitFor();
    expect(await device.count(), name).toBe(0);
  };
  await refuses({ ...ADA, display_name: 'A'.repeat(65), 'answers.why': 'To read' }, 'display_name');
  await refuses({ display_name: 'Ada', 'answers.why': '   ' }, 'answers.why');
  expect(await faultsOf(tab, 'join-with-a-mistake')).toEqual([]);

  await ok(site.admin.patch('/settings', { questions: [{ ...WHY, label: 'What do you read?' }] }));
  await submit(tab, { 'answers.why': 'Novels' }, JOIN);
  await sees(tab, 'What do you read?');
  expect(await device.count()).toBe(0);
  await press(tab, JOIN);
  await sees(tab, 'Save your recovery codes');
  expect(await device.count()).toBe(1);
  expect(site.db.count("users where name = 'ada' and display_name = 'Ada'")).toBe(1);
});

test('with no invite, a taken email is found first, and the CAPTCHA lasts through mistakes and a canceled prompt', async () => {
  const site = await startFactorSite(await withTurnstile());
  const { tab, device } = await open(site, '/auth/register');
  await submit(tab, { ...ADA, email: site.admin.email }, JOIN);
  await tab.locator('[name=email][aria-invalid]').waitFor();
  expect(await device.count()).toBe(0);

  await tab.evaluate('void (navigator.credentials.create = async () => void delete navigator.credentials.create)');
  await submit(tab, { email: 'other@example.com' }, JOIN);
  await sees(tab, 'No passkey was used');
  await submit(tab, ADA, JOIN);
  await sees(tab, 'Save your recovery codes');
  expect(await device.count()).toBe(1);
});

test('if the username is taken while the passkey is being made, the second try uses that passkey', async () => {
  const site = await startFactorSite();
  const { tab, device } = await open(site, (await site.invite({ auto_approve: true })).url);
  const { code } = await site.invite();
  await tab.exposeFunction('takeName', () => ok(site.register(code, 'ada', { email: 'first@example.com' })));
  await tab.evaluate(`
    const create = navigator.credentials.create.bind(navigator.credentials);
    void (navigator.credentials.create = (options) => takeName().then(() => create(options)));`);
  await submit(tab, ADA, JOIN);
  await sees(tab, 'That username is taken');
  await submit(tab, { name: 'ada2' }, JOIN);
  await sees(tab, 'Save your recovery codes');
  expect(await device.count()).toBe(1);
  await tab.goto('/login');
  await sees(tab, 'Log out');
});
