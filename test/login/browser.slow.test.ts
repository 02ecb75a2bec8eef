import { expect, test } from 'vitest';
import { addAuthenticator, faultsOf, press, sees, startBrowser, submit } from '../support/browser.ts';
import { ok } from '../support/caller.ts';
import { startFactorSite, totpAt, withPassword } from '../support/factors.ts';
import { PASSWORD } from '../support/site.ts';

const follow = (tab, name) => tab.getByRole('link', { name }).click();

test('someone joins with a passkey, corrects their email with it, and logs in by autofill', async () => {
  const site = await startFactorSite();
  const tab = await (await startBrowser(site))('/');
  await addAuthenticator(tab);
  await tab.goto((await site.invite()).url);
  const join = 'Use a passkey instead of a password';
  await submit(tab, { name: 'root', email: 'ada@exmaple.com' }, join);
  await sees(tab, 'That username is taken');
  expect(await faultsOf(tab, 'join-with-passkey')).toEqual([]);
  await submit(tab, { name: 'ada' }, join);
  await sees(tab, 'Save your recovery codes');
  expect(await faultsOf(tab, 'recovery-codes')).toEqual([]);
  await follow(tab, "I've saved them");
  await press(tab, 'Wrong email?');
  await tab.locator('[name=email]').fill('ada@example.com');
  await tab.keyboard.press('Enter');
  await sees(tab, 'Your email was updated');

  await site.approve(site.db.all("select id from users where email = 'ada@example.com'")[0]);
  await tab.goto('/login?next=/account');
  await sees(tab, 'Add a password');
  await press(tab, 'Remove');
  await press(tab, 'Remove passkey');
  await sees(tab, 'This is your only way to log in');
});

test('an admin adds a passkey, logs in by its button and as a second factor, and confirms an action with it', async () => {
  const site = await startFactorSite();
  await site.confirmEmail(site.admin);
  const tab = await (await startBrowser(site))('/account', site.admin);
  await addAuthenticator(tab);
  // The virtual authenticator would answer the autofill request by itself.
  await tab.addInitScript('PublicKeyCredential.isConditionalMediationAvailable = undefined');
  await press(tab, 'Add a passkey');
  await submit(tab, withPassword, 'Continue');
  await sees(tab, 'Create passkey');
  expect(await faultsOf(tab, 'add-passkey')).toEqual([]);
  await submit(tab, { name: 'Laptop' }, 'Create passkey');
  await follow(tab, "I've saved them");
  await sees(tab, 'Laptop');
  await press(tab, 'Add a passkey');
  await press(tab, 'Create passkey');
  await sees(tab, 'This device already has a passkey');

  await press(tab, 'Log out');
  await press(tab, 'Log in with a passkey');
  await press(tab, 'Log out');
  await submit(tab, { name: 'root', password: PASSWORD }, 'Log in');
  await sees(tab, 'Use a passkey');
  expect(await faultsOf(tab, 'second-factor')).toEqual([]);
  await press(tab, 'Use a passkey');
  await sees(tab, 'Log out');

  await site.skip('11m');
  await tab.goto('/admin/keys');
  await press(tab, 'New key');
  await submit(tab, { name: 'File host' }, 'Create key');
  await sees(tab, "Confirm it's you");
  expect(await faultsOf(tab, 'reauthenticate')).toEqual([]);
  await press(tab, 'Use a passkey');
  await expect.poll(() => site.db.count("api_keys where name = 'File host'")).toBe(1);
});

test('without JavaScript, a member is led through enrolling, logs in with a code, and confirms an action with one', async () => {
  const site = await startFactorSite({ REQUIRE_TWO_FACTOR: 'all' });
  const tab = await (await startBrowser(site, { javaScriptEnabled: false }))('/admin/members');
  await submit(tab, { name: 'root', password: PASSWORD }, 'Log in');
  await press(tab, 'Send a confirmation link');
  await site.confirmEmail(site.admin);
  await tab.reload();
  await press(tab, 'Set up an authenticator app');
  await submit(tab, withPassword, 'Continue');
  const secret = (await tab.locator('pre').textContent()).replaceAll(' ', '');
  const nextCode = () => site.skip('30s').then(() => totpAt(secret, site.now()));
  await submit(tab, { code: '12345' }, 'Turn on');
  await sees(tab, 'That code is incorrect');
  await submit(tab, { code: await nextCode() }, 'Turn on');
  await follow(tab, "I've saved them");
  expect(new URL(tab.url()).pathname).toBe('/admin/members');

  await press(tab, 'Log out');
  await tab.goto('/account');
  await submit(tab, { name: 'root', password: PASSWORD }, 'Log in');
  await submit(tab, { code: '12345' }, 'Verify');
  await sees(tab, 'That code is incorrect');
  await submit(tab, { code: await nextCode() }, 'Verify');

  await site.skip('11m');
  await press(tab, 'Change password');
  await submit(tab, { ...withPassword, password: 'three unusual lemons' }, 'Set password');
  await submit(tab, { code: '12345' }, 'Verify');
  await sees(tab, 'That code is incorrect');
  expect(await tab.content()).not.toMatch(/horse|lemons/);
  await submit(tab, { code: await nextCode() }, 'Verify');
  await sees(tab, 'Your password was changed');
  await ok(site.secondFactor(await site.challengeFor(site.admin, 'three unusual lemons'), { code: await nextCode() }));
});

test('axe finds nothing on the pages that ask for a first factor', async () => {
  const site = await startFactorSite({ REQUIRE_TWO_FACTOR: 'staff' });
  await ok((await site.confirmEmail(site.admin)).post('/me/totp', withPassword));
  const tab = await (await startBrowser(site, { viewport: { width: 360, height: 700 } }))('/account', site.admin);
  expect(await faultsOf(tab, 'required-factor')).toEqual([]);
  await tab.goto('/account/authenticator');
  expect(await faultsOf(tab, 'authenticator')).toEqual([]);
});

test('a second press while a new passkey is being stored does not replace it', async () => {
  const site = await startFactorSite();
  const tab = await (await startBrowser(site))('/account', await site.confirmEmail(site.admin));
  await addAuthenticator(tab);
  await press(tab, 'Add a passkey');
  await submit(tab, withPassword, 'Continue');
  await sees(tab, 'Create passkey');
  // Holds the form back, as a slow network would.
  await tab.evaluate('void (HTMLFormElement.prototype.submit = () => { globalThis.isSent = true; })');
  await press(tab, 'Create passkey');
  await expect.poll(() => tab.evaluate('globalThis.isSent')).toBe(true);
  expect(await tab.getByRole('button', { name: 'Create passkey' }).isDisabled()).toBe(true);
});
