import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { press, sees, startBrowser, submit } from '../support/browser.ts';
import { ok } from '../support/caller.ts';
import { linkIn } from '../support/resend.ts';
import { PASSWORD, startSite } from '../support/site.ts';

const follow = (tab, name) => tab.getByRole('link', { name, exact: true }).first().click();

test.each([false, true])("the staff's chores in a browser, with JavaScript %s", async (javaScriptEnabled) => {
  const site = await startSite({ INVITE_SCHEDULE: '0s' });
  let deepest = await site.join({ name: 'ada' });
  for (const name of ['bob', 'cat', 'dan']) deepest = await site.join({ name, invitedBy: deepest });
  for (const name of ['one', 'two', 'three']) await site.apply({ name });
  const tab = await (await startBrowser(site, { javaScriptEnabled }))('/admin', site.admin);

  await follow(tab, 'Applications');
  for (const name of ['one', 'two']) await tab.getByLabel(`Select ${name}`).check();
  await press(tab, 'Approve selected');
  await sees(tab, 'Approved: 2.');

  await follow(tab, 'Tree');
  await tab.getByLabel('Whom bob invited').click();
  if (!javaScriptEnabled) await follow(tab, 'Show more');
  await sees(tab, /^dan$/);
  expect(tab.url().includes('root=')).toBe(!javaScriptEnabled);

  await follow(tab, 'Tree');
  await follow(tab, 'bob');
  await follow(tab, 'Suspend branch');
  await sees(tab, 'Whom it will hit: 3');
  await submit(tab, { reason: 'Spam ring' }, 'Suspend them all');
  await sees(tab, 'Accounts suspended: 3.');
  await press(tab, 'Restore');
  await press(tab, 'Restore them');
  await sees(tab, 'Accounts restored: 3.');
  await press(tab, 'Quota');
  await submit(tab, { 'quota.max_bytes': 'lots' }, 'Save');
  await sees(tab, 'Use a number of bytes');
  await submit(tab, { 'quota.max_bytes': '2 GB' }, 'Save');
  await sees(tab, '0 B of 2 GB');

  await tab.goto('/admin/invites/new');
  await submit(
    tab,
    { code: 'party', max_uses: '', expires_at: '2099-01-05T10:00', metadata: '{"table":4}' },
    'Make the invite',
  );
  await sees(tab, '0 used, no limit');
  expect((await ok(site.admin.get('/invites'))).invites[0]).toMatchObject({
    expires_at: '2099-01-05T10:00:00.000Z',
    metadata: { table: 4 },
  });

  await tab.goto('/admin/invites/bulk');
  await tab.setInputFiles('[name=file]', {
    name: 'list.csv',
    mimeType: 'text/csv',
    buffer: Buffer.from('\ufeffEmail;Note\nzoe@example.com;Zoë\nnonsense', 'utf16le'),
  });
  await press(tab, 'Preview');
  await sees(tab, '"nonsense" is not an address.');
  expect(site.db.count("invites where note = 'Zoë'")).toBe(0);
  await press(tab, 'Send the invites');
  await sees(tab, 'Invited: 1. Skipped: 1.');
  await sees(tab, 'zoe@example.com');

  await tab.goto('/admin/invites/bulk');
  await submit(tab, { count: '3' }, 'Make the codes');
  const [download] = await Promise.all([tab.waitForEvent('download'), follow(tab, 'Export CSV')]);
  expect(readFileSync(await download.path(), 'utf8').match(/\/invite\//g)).toHaveLength(3);

  await follow(tab, 'Settings');
  await tab.getByLabel('Invites work').uncheck();
  await press(tab, 'Save');
  await follow(tab, 'Overview');
  await sees(tab, 'Invites are paused');
  await follow(tab, 'Audit log');
  await sees(tab, 'Settings changed');
});

test('a member confirms, copies a link, accepts a role, recovers their password and leaves', async () => {
  const site = await startSite({ INVITE_SCHEDULE: '0s' });
  const ada = await site.join({ name: 'ada' });
  const open = await startBrowser(site, {
    permissions: ['clipboard-read', 'clipboard-write'],
    timezoneId: 'Asia/Tokyo',
  });
  const tab = await open(linkIn(await site.mail.waitFor(ada, /application/), 'verify-email'));
  await press(tab, 'Confirm');
  await sees(tab, 'Your address is confirmed.');

  await follow(tab, 'Forgot your password?');
  await submit(tab, { email: ada.email }, 'Send the link');
  await tab.goto(linkIn(await site.mail.waitFor(ada, /Reset/), '/auth/reset'));
  await submit(tab, { password: `${PASSWORD}!` }, 'Set the password');
  await sees(tab, 'Your password is set.');

  await tab.goto((await site.invite({ role: 'moderator' })).url);
  await tab.getByRole('main').getByRole('link', { name: 'Log in' }).click();
  await submit(tab, { name: 'ada', password: `${PASSWORD}!` }, 'Log in');
  await press(tab, 'Accept the invite');
  await sees(tab, 'You now have the role moderator.');

  await submit(tab, { email: 'typo@example.com' }, 'Generate an invite');
  await follow(tab, 'QR code');
  await press(tab, 'Renew');
  await submit(tab, { email: 'bob@example.com' }, 'Renew it');
  await sees(tab, 'The invite has a new link.');
  await press(tab, 'Copy');
  await sees(tab, 'Copied');
  const link = await tab.evaluate('navigator.clipboard.readText()');
  expect(link).toBe(linkIn(await site.mail.waitFor('bob@example.com', /invites you/), '/invite/'));
  expect(await tab.locator('time').first().textContent()).not.toContain('UTC');

  const bob = await open(link);
  await press(bob, 'Decline this invite');
  await press(bob, 'Decline it');
  await sees(bob, 'This invite was declined');

  await follow(tab, 'Account');
  await sees(tab, 'Chrome, ');
  await press(tab, 'Delete account');
  await submit(tab, { current_password: `${PASSWORD}!` }, 'Delete it for good');
  await sees(tab, 'Your account is deleted.');
});
