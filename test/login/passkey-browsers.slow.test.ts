import { buildSync } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { addAuthenticator, faultsOf, press, sees, startBrowser, submit } from '../support/browser.ts';
import { ok } from '../support/caller.ts';
import { startFactorSite, withPassword } from '../support/factors.ts';
import { NO_AUTOFILL, NO_WEBAUTHN, QUIRKS } from '../support/passkey-quirks.ts';
import { PASSWORD } from '../support/site.ts';

const JOIN = 'Use a passkey instead of a password';
const LOG_IN = 'Log in with a passkey';

const [{ text: CLIENT }] = buildSync({
  entryPoints: ['src/client/index.ts'],
  bundle: true,
  write: false,
  globalName: 'client',
  footer: { js: 'globalThis.client = client;' },
}).outputFiles;

/** A tab that has an authenticator and the client, and runs `script` before every page. */
async function openWith(site, script, path, { member, authenticator, ...options } = {}) {
  const tab = await (await startBrowser(site, options))('/assets/icon.svg', member);
  const device = await addAuthenticator(tab, authenticator);
  await tab.addInitScript(`${NO_AUTOFILL}${CLIENT}${script}`);
  await tab.goto(path);
  return Object.assign(tab, { device });
}

async function joinAsAda(tab) {
  await submit(tab, { name: 'ada', email: 'ada@example.com' }, JOIN);
  await sees(tab, 'Save your recovery codes');
}

describe.each(Object.entries(QUIRKS))('with %s', (_name, script) => {
  test('someone joins, logs in and confirms an action on the pages', async () => {
    const site = await startFactorSite();
    const tab = await openWith(site, script, (await site.invite({ auto_approve: true })).url);
    await joinAsAda(tab);
    await tab.goto('/login?next=/account');
    await press(tab, LOG_IN);
    await sees(tab, 'Add a password');
    await site.skip('11m');
    await press(tab, 'Add a passkey');
    await press(tab, 'Use a passkey');
    await press(tab, 'Create passkey');
    await sees(tab, 'This device already has a passkey');
  });

  test('the client makes a passkey and logs in with it', async () => {
    const site = await startFactorSite();
    const ada = await site.confirmedMember();
    const tab = await openWith(site, script, '/');
    const ask = (method, options) => tab.evaluate(`client.${method}(${JSON.stringify(options)})`);
    const made = await ask('createPasskey', await ok(ada.post('/me/passkeys/options', withPassword)));
    await ok(ada.post('/me/passkeys', { credential: made }));
    const credential = await ask('getPasskey', await ok(ada.post('/auth/passkey/options')));
    expect((await ok(site.stranger.post('/auth/passkey', { credential }))).user.id).toBe(ada.id);
  });
});

test('a browser with no WebAuthn is told why, on every page that offers a passkey, and by the client', async () => {
  const site = await startFactorSite();
  const ada = await site.confirmedMember();
  await site.addPasskey(ada);
  const why = "This browser can't use passkeys. If this page is open inside another app";
  const tab = await openWith(site, NO_WEBAUTHN, (await site.invite()).url, { viewport: { width: 360, height: 700 } });
  await sees(tab, why);
  await tab.goto('/login?next=/account');
  await sees(tab, why);
  expect(await faultsOf(tab, 'login-without-webauthn')).toEqual([]);
  const options = JSON.stringify(await ok(site.stranger.post('/auth/passkey/options')));
  expect(await tab.evaluate('client.supportsPasskeys()')).toBe(false);
  expect(await tab.evaluate(`client.getPasskey(${options}).catch(({ name }) => name)`)).toBe('NotSupportedError');
  await submit(tab, { name: ada.name, password: PASSWORD }, 'Log in');
  await sees(tab, 'Recovery code');
  await sees(tab, why);

  const adding = await openWith(site, NO_WEBAUTHN, '/account', { member: ada });
  await adding.addInitScript("Object.defineProperty(globalThis, 'isSecureContext', { value: false })");
  await press(adding, 'Add a passkey');
  await sees(adding, 'Passkeys work only on an https page');
});

test('each way in which a request fails has its own explanation, and the button works afterwards', async () => {
  const site = await startFactorSite();
  const tab = await openWith(site, '', (await site.invite({ auto_approve: true })).url);
  await joinAsAda(tab);
  await tab.goto('/login');

  await tab.route('**/auth/passkey/options', (route) => route.abort(), { times: 1 });
  await press(tab, LOG_IN);
  await sees(tab, "The site didn't answer");
  const rejects = (name) => `Promise.reject(new DOMException('Vault is locked', '${name}'))`;
  for (const [answer, explanation] of [
    // An app's WebView on iOS has WebAuthn, and refuses every request.
    [rejects('NotAllowedError'), /No passkey was used.*inside another app/],
    [rejects('NotSupportedError'), "This browser can't use passkeys"],
    ['null', 'No passkey was used'],
    [rejects('SecurityError'), 'Passkeys work only at'],
    [rejects('ConstraintError'), 'Set up its screen lock'],
    [rejects('NotReadableError'), /password manager reported an error.*Vault is locked/],
    ["Promise.reject('No logins found')", /password manager reported an error.*No logins found/],
  ]) {
    await tab.evaluate(`void (navigator.credentials.get = async () => ${answer})`);
    await press(tab, LOG_IN);
    await sees(tab, explanation);
  }

  // An extension that never answers (keepassxc-browser 3046) leaves the button working.
  await tab.evaluate('void (navigator.credentials.get = () => new Promise(() => delete navigator.credentials.get))');
  await press(tab, LOG_IN);
  await press(tab, LOG_IN);
  await sees(tab, 'Log out');
});

test('where a request must follow the press at once, as in an older Safari, the second press works', async () => {
  const site = await startFactorSite();
  const script = `
    let isInPress = false;
    addEventListener('click', () => { isInPress = true; }, true);
    addEventListener('click', () => { isInPress = false; });
    for (const method of ['create', 'get']) {
      const original = navigator.credentials[method].bind(navigator.credentials);
      navigator.credentials[method] = (options) =>
        isInPress ? original(options) : Promise.reject(new DOMException('No gesture', 'NotAllowedError'));
    }`;
  const tab = await openWith(site, script, (await site.invite({ auto_approve: true })).url);
  await submit(tab, { name: 'ada', email: 'ada@example.com' }, JOIN);
  await sees(tab, 'No passkey was used');
  await joinAsAda(tab);
  await tab.goto('/login');
  await press(tab, LOG_IN);
  await sees(tab, 'No passkey was used');
  await press(tab, LOG_IN);
  await sees(tab, 'Log out');
});

test('autofill that starts late does not end the request of the button, and the client asks for none where there is none', async () => {
  const site = await startFactorSite();
  const tab = await openWith(site, '', '/login');
  const options = JSON.stringify(await ok(site.stranger.post('/auth/passkey/options')));
  expect(await tab.evaluate(`client.getPasskey(${options}, { autofill: true }).catch(({ name }) => name)`)).toBe(
    'NotSupportedError',
  );

  await tab.addInitScript(`
    const available = Promise.withResolvers();
    PublicKeyCredential.isConditionalMediationAvailable = () => available.promise;
    navigator.credentials.get = async ({ signal, mediation }) => {
      if (mediation) return new Promise(() => {});
      available.resolve(true);
      await fetch('/assets/icon.svg');
      throw new Error(signal.aborted ? 'It was ended' : 'It went on');
    };`);
  await tab.reload();
  await press(tab, LOG_IN);
  await sees(tab, 'It went on');
});

test('the account page says which passkeys are synced, and warns someone whose only one is not', async () => {
  const site = await startFactorSite();
  const tab = await openWith(site, '', (await site.invite({ auto_approve: true })).url, {
    viewport: { width: 360, height: 700 },
  });
  async function logIn() {
    await tab.context().clearCookies();
    await tab.goto('/account');
    await press(tab, LOG_IN);
    await sees(tab, 'Add a password');
  }
  await joinAsAda(tab);
  await logIn();
  await sees(tab, /^Not synced$/);
  await sees(tab, "Your only way to log in is a passkey that isn't synced");
  expect(await faultsOf(tab, 'passkey-not-synced')).toEqual([]);

  // KeePassXC 2.7.12 began to set both flags, also for the passkeys that it had (keepassxc 13239).
  await tab.device.change({ backupEligibility: true, backupState: true });
  await logIn();
  await sees(tab, /^Synced$/);
  expect(await tab.getByText("isn't synced").count()).toBe(0);
});

test('no passkey is made on a page that has been open for too long, and a blank name is no mistake', async () => {
  const site = await startFactorSite();
  const tab = await openWith(site, '', '/account', { member: await site.confirmedMember() });
  await press(tab, 'Add a passkey');
  await submit(tab, withPassword, 'Continue');
  await sees(tab, 'Create passkey');
  await tab.evaluate('globalThis.realNow = Date.now; void (Date.now = () => realNow() + 600_000)');
  await press(tab, 'Create passkey');
  await sees(tab, 'This page has been open for too long');
  expect(await tab.device.count()).toBe(0);
  await tab.evaluate('void (Date.now = realNow)');
  await submit(tab, { name: '  ' }, 'Create passkey');
  await sees(tab, 'Save your recovery codes');
});
