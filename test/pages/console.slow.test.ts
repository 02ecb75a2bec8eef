import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { press, sees, startBrowser, submit } from '../support/browser.ts';
import { ok } from '../support/caller.ts';
import { linkIn } from '../support/resend.ts';
import { PASSWORD, startSite } from '../support/site.ts';

const clickLink = (tab, name) => tab.getByRole('link', { name, exact: true }).first().click();

test.each([false, true])('staff use the console in a browser, with JavaScript %s', async (javaScriptEnabled) => {
  const site = await startSite({ INVITE_SCHEDULE: '0s' });
  let deepest = await site.join({ name: 'ada' });
  for (const name of ['bob', 'cat', 'dan']) deepest = await site.join({ name, invitedBy: deepest });
  for (const name of ['one', 'two', 'three']) await site.apply({ name });
  const tab = await (await startBrowser(site, { javaScriptEnabled }))('/admin', site.admin);

  await clickLink(tab, 'Applications');
  for (const name of ['one', 'two']) await tab.getByLabel(`Select ${name}`).check();
  await press(tab, 'Approve selected');
  await sees(tab, 'Approved: 2.');

  await clickLink(tab, 'Invite tree');
  await tab.getByLabel('People bob invited').click();
  if (!javaScriptEnabled) await clickLink(tab, 'Show more');
  await sees(tab, /^dan$/);
  expect(tab.url().includes('root=')).toBe(!javaScriptEnabled);

  await clickLink(tab, 'Invite tree');
  await clickLink(tab, 'bob');
  await clickLink(tab, 'Suspend branch');
  await sees(tab, 'Accounts to suspend: 3');
  await submit(tab, { reason: 'Spam ring' }, 'Suspend all');
  await sees(tab, 'Accounts suspended: 3.');
  await press(tab, 'Restore');
  await press(tab, 'Restore member');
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
    'Create staff invite',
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
  await sees(tab, '"nonsense" is not a valid email.');
  expect(site.db.count("invites where note = 'Zoë'")).toBe(0);
  await press(tab, 'Send invites');
  await sees(tab, 'Invited: 1. Skipped: 1.');
  await sees(tab, 'zoe@example.com');

  await tab.goto('/admin/invites/bulk');
  await submit(tab, { count: '3' }, 'Create codes');
  const [download] = await Promise.all([tab.waitForEvent('download'), clickLink(tab, 'Export CSV')]);
  expect(readFileSync(await download.path(), 'utf8').match(/\/invite\//g)).toHaveLength(3);

  await clickLink(tab, 'Settings');
  await tab.getByLabel('Enable invites').uncheck();
  await press(tab, 'Save');
  await clickLink(tab, 'Overview');
  await sees(tab, 'Invites are paused');
  await clickLink(tab, 'Audit log');
  await sees(tab, 'Settings changed');
});

test('a member confirms their email, resets their password, accepts a role, copies a link and deletes their account', async () => {
  const site = await startSite({ INVITE_SCHEDULE: '0s' });
  const ada = await site.join({ name: 'ada' });
  const open = await startBrowser(site, {
    permissions: ['clipboard-read', 'clipboard-write'],
    timezoneId: 'Asia/Tokyo',
  });
  const tab = await open(linkIn(await site.mail.waitFor(ada, /application/), 'verify-email'));
  await press(tab, 'Confirm');
  await sees(tab, 'Your email is confirmed.');

  await clickLink(tab, 'Forgot your password?');
  await submit(tab, { email: ada.email }, 'Send reset link');
  await tab.goto(linkIn(await site.mail.waitFor(ada, /Reset/), '/auth/reset'));
  await submit(tab, { password: `${PASSWORD}!` }, 'Set password');
  await sees(tab, 'Your password was set.');

  await tab.goto((await site.invite({ role: 'moderator' })).url);
  await tab.getByRole('main').getByRole('link', { name: 'Log in' }).click();
  await submit(tab, { name: 'ada', password: `${PASSWORD}!` }, 'Log in');
  await press(tab, 'Accept invite');
  await sees(tab, 'You now have the moderator role.');

  await submit(tab, { email: 'typo@example.com' }, 'Create invite');
  await clickLink(tab, 'QR code');
  await press(tab, 'Renew');
  await submit(tab, { email: 'bob@example.com' }, 'Renew invite');
  await sees(tab, 'Invite renewed.');
  await press(tab, 'Copy');
  await sees(tab, 'Copied');
  const link = await tab.evaluate('navigator.clipboard.readText()');
  expect(link).toBe(linkIn(await site.mail.waitFor('bob@example.com', /invites you/), '/invite/'));
  expect(await tab.locator('time').first().textContent()).not.toContain('UTC');

  const bob = await open(link);
  await press(bob, 'Decline this invite');
  await press(bob, 'Yes, decline');
  await sees(bob, 'This invite was declined');

  await clickLink(tab, 'Account');
  await sees(tab, 'Chrome, ');
  await press(tab, 'Delete account');
  await submit(tab, { current_password: `${PASSWORD}!` }, 'Delete my account');
  await sees(tab, 'Your account was deleted.');
});

test("the console's menu and tiles show only what the viewer's role can open", async () => {
  const site = await startSite({ WAITLIST: 'on' });
  const moderator = await site.join({ role: 'moderator' });
  const open = await startBrowser(site);
  const overviewFor = async (user) => {
    const tab = await open('/admin', user);
    return {
      menu: await tab.getByRole('navigation', { name: 'Console' }).getByRole('link').allTextContents(),
      tiles: await tab.locator('.tiles .muted').allTextContents(),
    };
  };
  const staffMenu = ['Overview', 'Members', 'Invite tree', 'Applications', 'Invites', 'Waitlist', 'Audit log'];

  expect(await overviewFor(moderator)).toEqual({
    menu: staffMenu,
    tiles: ['Pending applications', 'On the waitlist', 'Joined this week'],
  });
  expect(await overviewFor(site.admin)).toEqual({
    menu: [
      ...[
        'Overview',
        'Members',
        'Memberships',
        'Invite tree',
        'Groups',
        'Applications',
        'Invites',
        'Waitlist',
        'Questions',
      ],
      ...['Apps', 'API keys', 'Webhooks', 'Settings', 'House rules', 'Audit log', 'Jobs'],
    ],
    tiles: ['Pending applications', 'On the waitlist', 'Dead jobs', 'Joined this week'],
  });
});
