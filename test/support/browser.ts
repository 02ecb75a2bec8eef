import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { onTestFinished } from 'vitest';

const AXE = readFileSync('node_modules/axe-core/axe.min.js', 'utf8');
// The headless shell comes first, because it opens pages faster.
const NAMES = ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const ELSEWHERE = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:/Program Files/Google/Chrome/Application/chrome.exe',
];

/** CHROME_PATH, or a Chromium or Chrome on this machine. */
function findChromium() {
  const onPath = NAMES.flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)));
  const found = process.env.CHROME_PATH || [...onPath, ...ELSEWHERE].find((path) => existsSync(path));
  if (!found) throw new Error('The browser tests need Chromium or Chrome. Install one, or set CHROME_PATH.');
  return found;
}

// It is started once for all the tests of a process, and ends with that.
let shared: Promise<unknown> | undefined;

const launchChromium = async () =>
  chromium.launch({
    executablePath: findChromium(),
    args: ['--disable-background-networking', '--disable-component-update', '--disable-sync', '--disable-gpu'],
  });

/** Gives a way to open tabs on a site, each with its own cookies. */
export async function startBrowser(site, options = {}) {
  shared ??= launchChromium();
  const browser = await shared;
  onTestFinished(() => Promise.all(browser.contexts().map((context) => context.close())));
  return async (path, member) => {
    const context = await browser.newContext({ baseURL: site.origin, reducedMotion: 'reduce', ...options });
    context.setDefaultTimeout(15_000);
    if (member)
      await context.addCookies([
        { name: `guestlist_session_${new URL(site.origin).port}`, value: member.token, url: site.origin },
      ]);
    const tab = await context.newPage();
    await tab.goto(path);
    return tab;
  };
}

export const press = (within, name) => within.getByRole('button', { name, exact: true }).click();

/** Fills in the visible fields with these names, and presses a button. */
export async function submit(tab, fields, button) {
  for (const [name, value] of Object.entries(fields)) await tab.locator(`[name="${name}"]:visible`).first().fill(value);
  await press(tab, button);
}

export const sees = (tab, text) => tab.getByText(text).filter({ visible: true }).first().waitFor();

/** What axe finds on a tab's page, and whether it scrolls sideways. SCREENSHOTS=<folder> also keeps a picture. */
export async function faultsOf(tab, name, runOnly) {
  if (!(await tab.evaluate('!!globalThis.axe'))) await tab.evaluate(AXE);
  const { violations } = await tab.evaluate((options) => globalThis.axe.run(options), {
    resultTypes: ['violations'],
    preload: false,
    runOnly,
  });
  if (process.env.SCREENSHOTS)
    await tab.screenshot({
      path: `${process.env.SCREENSHOTS}/${tab.viewportSize().width}-${name}.png`,
      fullPage: true,
    });
  return [
    ...violations.map(({ id, nodes }) => `${name}: ${id} at ${nodes[0].html}`),
    ...((await tab.evaluate('document.documentElement.scrollWidth > innerWidth')) ? [`${name} scrolls sideways`] : []),
  ];
}

/** Gives a tab Chromium's virtual authenticator, which verifies its user and consents to everything. */
export async function addAuthenticator(tab, options = {}) {
  const session = await tab.context().newCDPSession(tab);
  await session.send('WebAuthn.enable');
  const { authenticatorId } = await session.send('WebAuthn.addVirtualAuthenticator', {
    options: {
      protocol: 'ctap2',
      transport: 'internal',
      hasResidentKey: true,
      hasUserVerification: true,
      isUserVerified: true,
      ...options,
    },
  });
  const passkeys = async () => (await session.send('WebAuthn.getCredentials', { authenticatorId })).credentials;
  return {
    count: async () => (await passkeys()).length,
    /** Changes what its passkeys say of themselves, as `{ backupState: true }` does. */
    async change(properties) {
      for (const { credentialId } of await passkeys())
        await session.send('WebAuthn.setCredentialProperties', { authenticatorId, credentialId, ...properties });
    },
  };
}
