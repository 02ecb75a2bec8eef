// Whoever gets the mail for a mistyped email must not get the account, once its member has noticed.

import { expect, test } from 'vitest';
import { ok, outcome } from '../support/caller.ts';
import { startFactorSite, withPassword } from '../support/factors.ts';
import { tokenIn } from '../support/resend.ts';
import { PASSWORD } from '../support/site.ts';

const REAL = 'ada@real.example';

/** Ada has joined with a typo in her email, and the stranger there already holds a confirmation link and a reset link. */
async function start() {
  const site = await startFactorSite();
  const ada = await site.join({ name: 'ada' });
  const forgot = () => ok(site.stranger.post('/auth/forgot', { email: ada.email }));
  await forgot();
  const confirmToken = tokenIn(await site.mail.waitFor(ada, /application/), 'verify-email');
  const resetToken = tokenIn(await site.mail.waitFor(ada, /Reset/), '/auth/reset');
  await site.settle();
  const seen = site.mail.to(ada).length;
  return {
    site,
    ada,
    forgot,
    strangerTries: async () => ({
      confirm: await outcome(site.stranger.post('/auth/verify-email', { token: confirmToken })),
      reset: await outcome(site.stranger.post('/auth/reset', { token: resetToken, password: 'taken over now' })),
    }),
    newMailToTypo: () =>
      site.settle().then(() =>
        site.mail
          .to(ada)
          .slice(seen)
          .map(({ subject }) => subject),
      ),
  };
}

const REFUSED = { confirm: '400 VALIDATION_FAILED', reset: '400 VALIDATION_FAILED' };

test('once a member asks to replace an unconfirmed email, it is told nothing and its links do nothing', async () => {
  const { site, ada, forgot, strangerTries, newMailToTypo } = await start();
  expect(await ok(ada.patch('/me', { email: REAL, ...withPassword }))).toMatchObject({
    email: ada.email,
    pending_email: REAL,
  });
  await forgot();
  expect(await strangerTries()).toEqual(REFUSED);

  const token = tokenIn(await site.mail.waitFor(REAL, /Confirm/), 'verify-email');
  await ok(site.stranger.post('/auth/verify-email', { token }));
  expect(await ok(ada.get('/me'))).toMatchObject({ email: REAL, email_verified: true });
  expect(await newMailToTypo()).toEqual([]);
  await ok(site.resetPassword({ email: REAL }));
});

test('a new password cancels the change, and still does not give the account back to the typo', async () => {
  const { ada, forgot, strangerTries, newMailToTypo } = await start();
  await ok(ada.patch('/me', { email: REAL, ...withPassword }));
  await ok(ada.post('/auth/password', { ...withPassword, password: PASSWORD }));
  await forgot();
  expect({ tries: await strangerTries(), mail: await newMailToTypo() }).toEqual({ tries: REFUSED, mail: [] });
});

test('a reset email that was waiting is not sent to the typo either', async () => {
  const { site, ada, forgot, newMailToTypo } = await start();
  site.mail.fault = [503, {}];
  await forgot();
  await site.settle();
  await ok(ada.patch('/me', { email: REAL, ...withPassword }));
  site.mail.fault = undefined;
  await site.advance('10m');
  await site.mail.waitFor(REAL, /Confirm/);
  expect(await newMailToTypo()).toEqual([]);
});

test.each([
  ['cancels the change', (ada) => ada.delete('/me/pending-email')],
  ['asks for the first email again', (ada) => ada.patch('/me', { email: ada.email, ...withPassword })],
  [
    'asks to confirm the first email',
    (ada) =>
      ok(ada.post('/auth/password', { ...withPassword, password: PASSWORD })).then(() => ada.post('/me/confirmation')),
  ],
])('a member who %s can reset their password there again', async (_name, keep) => {
  const { site, ada } = await start();
  await ok(ada.patch('/me', { email: REAL, ...withPassword }));
  await ok(keep(ada));
  await ok(site.resetPassword(ada));
});

test('a correction that an earlier release stored still shuts the stranger out after a new password', async () => {
  const { site, ada, forgot } = await start();
  await ok(ada.patch('/me', { email: REAL, ...withPassword }));
  site.db.run('update users set email_disowned = null');
  await ok(ada.post('/auth/password', { ...withPassword, password: PASSWORD }));
  await forgot();
  await site.settle();
  expect(site.mail.to(ada, /Reset/)).toHaveLength(1);
});
