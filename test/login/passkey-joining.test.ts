import { expect, test } from 'vitest';
import { ok, outcome } from '../support/caller.ts';
import { newDevice, startFactorSite } from '../support/factors.ts';
import { withHooks } from '../support/hooks.ts';
import { withTurnstile } from '../support/turnstile.ts';

const ADA = { name: 'ada', email: 'ada@example.com' };
const askForOptions = (site, fields) => site.stranger.post('/auth/register/options', { ...ADA, ...fields });
const refusedFields = ({ body }) => Object.keys(body.validation_errors?.field_errors ?? {});

test('the options check the display name, the answers and the rules, in one round trip', async () => {
  const site = await startFactorSite();
  await ok(
    site.admin.patch('/settings', {
      questions: [{ id: 'why', label: 'Why?', kind: 'text', required: true }],
      house_rules: 'Be kind.',
      require_rules_acceptance: true,
    }),
  );
  const { code: invite_code } = await site.invite();
  const { code: unreviewed } = await site.invite({ auto_approve: true });
  const refused = async (fields) => refusedFields(await askForOptions(site, { invite_code, ...fields }));
  const whole = { invite_code, answers: { why: 'To read' }, accept_rules: true };
  expect({
    longName: await refused({ display_name: 'A'.repeat(65) }),
    empty: await refused({ answers: {} }),
    withNoReview: await refused({ invite_code: unreviewed, answers: {} }),
    oldRules: await refused({ ...whole, rules_version: 'old' }),
  }).toEqual({
    longName: ['display_name'],
    empty: ['answers.why', 'accept_rules'],
    withNoReview: ['accept_rules'],
    oldRules: ['accept_rules'],
  });
  expect(await site.countTrips(() => askForOptions(site, whole))).toBe(1);
  // A program may send the rest of the form only when it registers.
  await ok(askForOptions(site, { invite_code }));
});

test("the options ask the operator's hook, but not about an invite that can't be used", async () => {
  const asked = [];
  const site = await startFactorSite(
    await withHooks({
      beforeAcceptInvite({ newcomer }) {
        asked.push(newcomer.email);
        return newcomer.email.endsWith('@firm.example') ? undefined : 'Use your work email.';
      },
    }),
  );
  const { code: invite_code } = await site.invite();
  expect(await outcome(askForOptions(site, { invite_code: 'nothing' }))).toBe('404 INVITE_NOT_FOUND');
  expect((await askForOptions(site, { invite_code })).body.message).toBe('Use your work email.');
  await ok(askForOptions(site, { invite_code, email: 'ada@firm.example' }));
  expect(asked).toEqual(['ada@example.com', 'ada@firm.example']);
});

test('with no invite and no CAPTCHA, the options check the email', async () => {
  const site = await startFactorSite({ OPEN_REGISTRATION: 'on' });
  expect(await outcome(askForOptions(site, { email: site.admin.email }))).toBe('409 EMAIL_TAKEN');
});

test('one CAPTCHA covers the options and registering that email, and no email is checked without it', async () => {
  const site = await startFactorSite(await withTurnstile());
  const taken = { email: site.admin.email };
  const create = async (fields) => newDevice(site.origin).create(await ok(askForOptions(site, fields)));
  const register = (fields) => site.stranger.post('/auth/register', { ...ADA, ...fields });

  const unsolved = await create(taken);
  expect(refusedFields(await register({ credential: unsolved }))).toEqual(['turnstile_token']);
  await ok(askForOptions(site, { ...taken, answers: {} }));
  await ok(askForOptions(site, { email: undefined, turnstile_token: 'human3' }));
  expect(refusedFields(await askForOptions(site, { turnstile_token: 'robot' }))).toEqual(['turnstile_token']);
  expect(await outcome(askForOptions(site, { ...taken, turnstile_token: 'human1' }))).toBe('409 EMAIL_TAKEN');

  const credential = await create({ turnstile_token: 'human2' });
  expect(refusedFields(await register({ credential, ...taken }))).toEqual(['turnstile_token']);
  await ok(register({ credential, turnstile_token: 'human2' }));
  await ok(register({ credential: unsolved, name: 'bob', email: 'bob@example.com', turnstile_token: 'human3' }));
});
