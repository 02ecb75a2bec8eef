import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { press, sees, startBrowser, submit } from '../support/browser.ts';
import { ok, outcome } from '../support/caller.ts';
import { guestlist, scratchFolder } from '../support/cli.ts';
import { codeIn, startDiscordSite } from '../support/discord-site.ts';
import { addApp } from '../support/oidc.ts';
import { startReceiver } from '../support/receiver.ts';
import { linkIn } from '../support/resend.ts';
import { details, PASSWORD, startSite } from '../support/site.ts';

const QUESTIONS = [
  { id: 'why', label: 'Why join?', kind: 'text', required: true },
  { id: 'shelf', label: 'Which shelf?', kind: 'choice', required: false, choices: ['Fiction', 'Poetry'] },
  { id: 'constructor', label: 'I am over 18', kind: 'checkbox', required: true },
];
const ANSWERS = { why: ' <b>Books</b>\r\nand =tea ', constructor: true };
const STORED = [
  { id: 'why', label: 'Why join?', value: '<b>Books</b>\nand =tea' },
  { id: 'constructor', label: 'I am over 18', value: true },
];
const fieldErrors = async (call) => (await call).body.validation_errors.field_errors;

async function start(settings = { questions: QUESTIONS }) {
  const site = await startSite();
  await ok(site.admin.patch('/settings', settings));
  return Object.assign(site, { code: (await site.invite({ max_uses: 9 })).code });
}

test('answers are checked, and kept under the wording that was asked until the account is erased', async () => {
  const site = await start();
  const receiver = await startReceiver(site, { events: ['user.registered'] });
  const { questions, questions_version } = await ok(site.stranger.get(`/invites/${site.code}`));
  expect(questions).toEqual(QUESTIONS);

  const bad = { why: '  ', shelf: 'Cookery', constructor: false, other: 'x' };
  expect(Object.keys(await fieldErrors(site.register(site.code, 'ada', { answers: bad })))).toEqual([
    'answers.why',
    'answers.shelf',
    'answers.constructor',
    'answers.other',
  ]);
  for (const why of ['x'.repeat(1001), 'a\0b', 7, ['a']])
    expect(await fieldErrors(site.register(site.code, 'ada', { answers: { ...ANSWERS, why } }))).toHaveProperty([
      'answers.why',
    ]);
  expect(await outcome(site.register('no-such-code', 'ada'))).toBe('404 INVITE_NOT_FOUND');
  const { user_id: id } = await ok(site.register(site.code, 'ada', { answers: ANSWERS, questions_version }));

  await ok(site.admin.patch('/settings', { questions: [{ ...QUESTIONS[0], label: 'Why leave?' }, QUESTIONS[2]] }));
  expect(
    (await site.register(site.code, 'bob', { answers: ANSWERS, questions_version })).body.validation_errors.form_errors,
  ).toEqual([expect.stringContaining('just changed')]);
  expect((await ok(site.admin.get('/applications'))).applications[0].answers).toEqual(STORED);
  expect((await receiver.waitFor('user.registered')).body.data.answers).toEqual(STORED);
  expect((await site.admin.page('/admin/applications')).html).toContain(
    '<dt>Why join?</dt><dd dir="auto">&lt;b&gt;Books',
  );
  expect((await site.admin.page('/admin/applications?format=csv')).html).toContain('I am over 18: Yes');

  await site.approve({ id });
  const ada = site.signedIn(await ok(site.logIn('ada')));
  expect((await ok(site.admin.get(`/users/${id}/answers`))).answers).toEqual(STORED);
  expect((await ok(ada.get('/me/export'))).answers).toEqual(STORED);
  await ok(ada.delete('/me', { current_password: PASSWORD }));
  await site.settle();
  expect(site.db.dump()).not.toContain('=tea');
});

test('an invite that skips review skips the questions, and so does a site with no review', async () => {
  const site = await start({ questions: QUESTIONS, open_registration: true });
  const { code } = await site.invite({ auto_approve: true });
  expect((await ok(site.stranger.get(`/invites/${code}`))).questions).toEqual([]);
  await ok(site.register(code, 'ada', { answers: ANSWERS }));

  expect((await ok(site.stranger.get('/auth/register/form'))).questions).toEqual(QUESTIONS);
  expect(await outcome(site.register(undefined, 'bob'))).toBe('400 VALIDATION_FAILED');
  await ok(site.admin.patch('/settings', { require_approvals: false, open_registration: false }));
  await ok(site.register(site.code, 'bob'));
  expect([site.db.count('application_answers'), await outcome(site.stranger.get('/auth/register/form'))]).toEqual([
    0,
    '404 NOT_FOUND',
  ]);
});

test('a bad list of questions is refused', async () => {
  const site = await startSite();
  const [text, choice] = QUESTIONS;
  const eleven = Array.from({ length: 11 }, (_, n) => ({ ...text, id: `q${n}` }));
  for (const questions of [
    eleven,
    [text, text],
    [{ ...choice, choices: ['One'] }],
    [{ ...text, choices: ['A', 'B'] }],
    [{ ...text, id: '__proto__' }],
    [{ ...text, label: ' ' }],
    [{ ...text, kind: 'file' }],
  ])
    expect(Object.keys(await fieldErrors(site.admin.patch('/settings', { questions })))).toEqual([
      expect.stringMatching(/^questions/),
    ]);
});

test('an admin writes questions in the console, and an applicant keeps their answers through an error', async () => {
  const site = await start({ house_rules: 'Be kind.', require_rules_acceptance: true });
  const open = await startBrowser(site, { javaScriptEnabled: false });
  const adminTab = await open('/admin/questions', site.admin);
  for (const { label, kind, choices = [] } of QUESTIONS) {
    await press(adminTab, 'New question');
    await adminTab.locator('[name=kind]:visible').selectOption(kind);
    await submit(adminTab, { label, choices: choices.join('\n') }, 'Add question');
    await sees(adminTab, label);
  }
  await adminTab.getByRole('button', { name: 'Move up' }).first().click();

  const tab = await open(`/invite/${site.code}`);
  await tab.getByLabel('Why join?').fill('本'.repeat(1000));
  await tab.getByLabel('Which shelf?').selectOption('Poetry');
  await tab.getByLabel('I am over 18').check();
  await tab.getByLabel('I accept the house rules').check();
  await submit(tab, { ...details('ada'), name: 'root', display_name: 'ليلى' }, 'Apply to join');
  await sees(tab, 'That username is taken');
  await submit(tab, { name: 'ada', password: PASSWORD }, 'Apply to join');
  await tab.waitForURL(/status/);

  const [application] = (await ok(site.admin.get('/applications'))).applications;
  expect(application.answers.map(({ value }) => value)).toEqual(['Poetry', '本'.repeat(1000), true]);
  expect(application).toMatchObject({ display_name: 'ليلى', rules_version: expect.any(String) });
});

test("ten long answers fit on the Discord card as plain text, beside a warning about a suspended member's email", async () => {
  const questions = Array.from({ length: 10 }, (_, n) => ({
    id: `q${n}`,
    label: `${n}${'_'.repeat(199)}`,
    kind: 'text',
  }));
  const site = await startDiscordSite();
  const banned = await site.join({ name: 'mallory' });
  await ok(site.admin.post(`/users/${banned.id}/suspend`));
  await ok(site.admin.patch('/settings', { questions }));
  const answers = {
    ...Object.fromEntries(questions.map(({ id }) => [id, '*'.repeat(1000)])),
    q0: '@everyone [a](https://b.example)',
  };
  const { code } = await site.invite({ note: '_'.repeat(500) });
  const { user_id } = await ok(site.register(code, 'eve', { answers, display_name: '**ليلى**' }));
  const mail = await site.mail.waitFor('eve@example.com', /application/);
  await site.slash(site.discord.joinBy(linkIn(mail, 'discord.gg'), site.discord.newUser('eve.d')), 'verify', {
    code: codeIn(mail.text),
  });
  await site.settle();

  const fields = () => site.cards().at(-1).embeds[0].fields;
  expect(fields().at(-10).value).toBe('@\u200beveryone \\[a\\](https\\://b.example)');
  expect(fields()[0]).toEqual({ name: 'Display name', value: '\u2068\\*\\*ليلى\\*\\*\u2069' });
  expect(
    fields()
      .map(({ name, value }) => name + value)
      .join('').length,
  ).toBeLessThan(5950);

  await ok(site.admin.patch(`/users/${user_id}`, { email: 'mal.lory+2@example.com' }));
  await site.settle();
  expect(fields()[0].value).toContain('**mallory**');

  await ok(site.admin.post(`/applications/${user_id}/deny`));
  await site.settle();
  expect(site.cards().at(-1).embeds).toEqual([{ title: 'Application from eve', url: expect.any(String) }]);
});

test('the version that each member accepted is kept, and new rules are asked for only when an admin says so', async () => {
  const site = await start({ house_rules: 'Be kind.', require_rules_acceptance: true });
  const first = (await ok(site.stranger.get(`/invites/${site.code}`))).rules_version;
  expect(await fieldErrors(site.register(site.code, 'ada'))).toHaveProperty('accept_rules');
  expect(
    await fieldErrors(site.register(site.code, 'ada', { accept_rules: true, rules_version: 'old' })),
  ).toHaveProperty('accept_rules');
  await site.approve({ id: (await ok(site.register(site.code, 'ada', { accept_rules: true }))).user_id });
  const app = await addApp(site);
  const logIn = () => site.stranger.page('/login?next=/invites', { name: 'ada', password: PASSWORD });
  const before = site.signedIn(await ok(site.logIn('ada')));
  expect(before).toMatchObject({ rules_version: first, rules_accepted_at: expect.any(String) });

  await ok(site.admin.patch('/settings', { house_rules: 'Be kinder.' }));
  expect((await logIn()).location).toBe('/invites');
  await site.skip('1s');
  await site.admin.page('/admin/rules', {
    _once: 'a',
    house_rules: 'Be kinder.',
    require_rules_acceptance: 'on',
    ask_again: 'on',
  });
  const { version } = await ok(before.get('/me/rules'));
  expect((await before.page('/invites')).status).toBe(200);
  expect((await logIn()).location).toBe('/rules?next=%2Finvites');

  const login = await ok(site.logIn('ada'));
  const ada = site.signedIn(login);
  expect([login.must_accept_rules, (await ada.page('/apps')).location, (await ada.page('/account')).status]).toEqual([
    true,
    '/rules?next=%2Fapps',
    200,
  ]);
  expect((await app.authorize(ada)).location).toMatch(/^\/rules\?next=%2Foauth/);
  expect((await app.authorize(ada, { prompt: 'none' })).sent.error).toBe('interaction_required');
  expect(await outcome(ada.post('/me/rules/accept', { version: first }))).toBe('400 VALIDATION_FAILED');
  expect((await ada.page('/rules?next=/apps', { version })).location).toBe('/apps');

  await ok(site.admin.patch('/settings', { house_rules: 'Be kinder!' }));
  expect((await logIn()).location).toBe('/invites');
  expect((await ok(ada.get('/me/export'))).rules_accepted.map(({ text }) => text)).toEqual(['Be kind.', 'Be kinder.']);
  expect((await ok(site.admin.get(`/rules/${first}`))).text).toBe('Be kind.');
});

test('an import brings answers, display names, expiries and accepted rules', async () => {
  const site = await start();
  const folder = scratchFolder();
  const rows = [
    'username,display name,email,status,expires at,rules version,rules accepted at,Why join?',
    'ada,アダ,ada@example.com,active,2099-01-01,abc,2024-05-01,For the books',
    'bob,,bob@example.com,expired,2020-01-01,,,',
    'cat,,cat@example.com,expired,,,,',
    'dan,,dan@example.com,active,next spring,,,',
  ];
  writeFileSync(`${folder}/members.csv`, rows.join('\n'));
  expect((await guestlist(folder, ['import', 'members.csv'], site.vars)).output).toContain('Skipped: 2.');
  const [bob, ada] = (await ok(site.admin.get('/users'))).users;
  expect(ada).toMatchObject({ display_name: 'アダ', expires_at: '2099-01-01T00:00:00.000Z', rules_version: 'abc' });
  expect(bob.status).toBe('expired');
  expect((await ok(site.admin.get(`/users/${ada.id}/answers`))).answers).toEqual([
    { id: 'why', label: 'Why join?', value: 'For the books' },
  ]);
});
