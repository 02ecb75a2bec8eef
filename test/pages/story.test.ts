import { expect, test } from 'vitest';
import { press, sees, startBrowser, submit } from '../support/browser.ts';
import { details, PASSWORD, SETUP_TOKEN, startEmptySite } from '../support/site.ts';

test.each([false, true])('the main story in a browser, with JavaScript %s', async (javaScriptEnabled) => {
  const site = await startEmptySite();
  const open = await startBrowser(site, { javaScriptEnabled });

  const admin = await open(`/setup?token=${SETUP_TOKEN}`);
  await submit(admin, details('root'), 'Create admin account');
  await press(admin, 'Create invite');
  const link = await admin.getByLabel('Invite link').inputValue();

  const ada = await open('/');
  await submit(ada, { code: link }, 'Continue');
  await sees(ada, 'root invites you to Guestlist');
  await submit(ada, { ...details('ada'), name: 'root' }, 'Apply to join');
  await sees(ada, 'That username is taken. Choose another.');
  expect([await ada.inputValue('[name=email]'), await ada.inputValue('[name=password]')]).toEqual([
    'ada@example.com',
    '',
  ]);
  await submit(ada, { name: 'ada', password: PASSWORD }, 'Apply to join');
  await sees(ada, 'Your application is pending');

  await admin.goto('/admin/applications');
  await sees(admin, 'Invited by root');
  await press(admin, 'Approve');
  await sees(admin, 'ada is now a member.');

  await ada.reload();
  await ada.getByRole('main').getByRole('link', { name: 'Log in' }).click();
  await submit(ada, { name: 'ada', password: PASSWORD }, 'Log in');
  await sees(ada, '0 invites left');
  await site.advance('2w');
  await ada.reload();
  await press(ada, 'Create invite');

  const bob = await open(await ada.getByLabel('Invite link').inputValue());
  await submit(bob, details('bob'), 'Apply to join');
  await sees(bob, 'Your application is pending');
  await ada.reload();
  await sees(ada, 'Used by bob');

  await admin.reload();
  await press(admin, 'Deny');
  await submit(admin, { reason: 'Not this time' }, 'Deny and delete');
  await sees(admin, 'No pending applications');
  await bob.reload();
  await sees(bob, 'Your application was denied');

  await press(ada, 'Log out');
  await sees(ada, "You've been logged out.");
});
