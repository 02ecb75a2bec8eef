import { expect, test } from 'vitest';
import { freePort } from '../../src/cli/local/port.ts';
import { addAuthenticator, press, sees, startBrowser, submit } from '../support/browser.ts';
import { startExample } from '../support/cli.ts';
import { startFactorSite, totpAt } from '../support/factors.ts';
import { PASSWORD, startSite } from '../support/site.ts';

test('the React frontend registers with field errors, and cancels an invite optimistically, from another origin', async () => {
  const PORT = String(await freePort('0'));
  const origin = `http://127.0.0.1:${PORT}`;
  const site = await startSite({ ALLOWED_ORIGINS: origin, INVITE_SCHEDULE: '0s' });
  await startExample('react/serve.ts', { PORT, GUESTLIST_URL: site.origin });
  const { code } = await site.invite({ auto_approve: true });
  const tab = await (await startBrowser({ origin }))('/');

  await submit(tab, { invite_code: code, name: 'root', email: 'nonsense', password: 'short' }, 'Apply');
  await sees(tab, 'Enter a valid email');
  await sees(tab, 'Use 8 to 256 characters.');
  await submit(tab, { email: 'ada@example.com', password: PASSWORD }, 'Apply');
  await sees(tab, 'That username is taken. Choose another.');
  await submit(tab, { name: 'ada' }, 'Apply');
  await sees(tab, 'Thanks for applying.');
  await submit(tab, { name: 'ada', password: PASSWORD }, 'Log in');
  await press(tab, 'New invite');
  await sees(tab, 'pending');

  // The database delays the cancellation, and then fails it.
  const held = Promise.withResolvers();
  site.db.fault = (body) => body.includes('invite.canceled') && held.promise;
  await press(tab, 'Cancel');
  await sees(tab, 'canceled');
  held.resolve('before');
  await sees(tab, 'The service is unavailable.');
  await sees(tab, 'pending');

  site.db.fault = undefined;
  await press(tab, 'Cancel');
  await expect.poll(() => site.db.count("invites where ended = 'canceled'")).toBe(1);
  await tab.reload();
  await sees(tab, 'canceled');
});

test('the React frontend joins and logs in with a passkey, reauthenticates, and adds TOTP', async () => {
  const PORT = String(await freePort('0'));
  const origin = `http://localhost:${PORT}`;
  const site = await startFactorSite({ ALLOWED_ORIGINS: origin });
  await startExample('react/serve.ts', { PORT, GUESTLIST_URL: site.origin });
  const { code } = await site.invite({ auto_approve: true });
  const tab = await (await startBrowser({ origin }))('/');
  await addAuthenticator(tab);
  await submit(tab, { invite_code: code, name: 'ada', email: 'ada@example.com' }, 'Apply with a passkey');
  await sees(tab, 'Save these recovery codes');
  await press(tab, 'Log in with a passkey');
  await sees(tab, 'Replace recovery codes');

  await site.skip('11m');
  await press(tab, 'Set up an app');
  await press(tab, 'Use a passkey');
  const secret = await tab.locator('form code').textContent();
  await submit(tab, { code: totpAt(secret, site.now()) }, 'Turn on');
  await sees(tab, 'Remove app');

  const ada = await site.confirmEmail({ email: 'ada@example.com' });
  await site.resetPassword(ada);
  await tab.evaluate('sessionStorage.clear()');
  await tab.reload();
  const login = tab.getByRole('form', { name: 'Log in' });
  await submit(login, { name: 'ada', password: PASSWORD }, 'Log in');
  await site.skip('30s');
  await submit(tab, { code: totpAt(secret, site.now()) }, 'Verify');
  await sees(tab, 'Your invites');
});
