import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { inferDateOrder, parseDate } from '../../src/csv/dates.ts';
import { ok, outcome } from '../support/caller.ts';
import { importer } from '../support/importer.ts';
import { tokenIn } from '../support/resend.ts';
import { PASSWORD } from '../support/site.ts';

const daysAgo = (days) => new Date(Date.now() - days * 86_400_000).toISOString();

const COMMUNITY = `Name;E-mail;Role;Invited by;Joined;Discord ID;External ID;Open codes
cleo;cleo@example.com;;BOB@example.com;${daysAgo(1)};;ext-1;
Bob Smith;Bob@Example.com;user;ada;${daysAgo(15)};123456789012345678;;
ada;ada@example.com;Moderator;root;5 March 2021;;;"old-code-1, old-code-2"
`;

test('import accepts rows in any order, has a dry run, can be run twice, and emails nobody', async () => {
  const { site, run, user } = await importer();
  const before = site.db.dump();
  expect((await run(COMMUNITY, ['--dry-run'])).output).toContain('Would import 3 members and 2 codes.');
  expect(site.db.dump()).toBe(before);

  expect(await run(COMMUNITY)).toEqual({
    exitCode: 0,
    output: expect.stringMatching(/"Bob Smith".*becomes bob_smith.*Imported 3 members and 2 codes/s),
  });
  const after = site.db.dump();
  expect(await run(COMMUNITY)).toEqual({
    exitCode: 0,
    output: expect.stringContaining('0 members and 0 codes. Already present: 5.'),
  });
  expect(site.db.dump()).toBe(after);

  const [ada, cleo] = [await user('ada'), await user('cleo')];
  expect(ada).toMatchObject({ role: 'moderator', status: 'active', approved_at: '2021-03-05T00:00:00.000Z' });
  expect((await ok(site.admin.get(`/users/${cleo.id}/tree`))).ancestors.map(({ name }) => name)).toEqual([
    'bob_smith',
    'ada',
    'root',
  ]);
  const key = await site.key();
  const remaining = async (name) => (await ok(key.actingAs((await user(name)).id).get('/invites'))).invites_remaining;
  expect([await remaining('ada'), await remaining('bob'), await remaining('cleo')]).toEqual([3, 1, 0]);
  expect((await ok(site.stranger.get('/invites/old-code-2'))).inviter).toEqual({ name: 'ada' });

  await site.advance('1d');
  expect(site.mail.sent).toEqual([]);
  await site.advance('5d');
  expect(site.mail.sent.map(({ to, subject }) => `${to} ${subject}`)).toEqual([
    'bob@example.com You have a new invite for Guestlist',
  ]);
});

test('members set a password with a link, which is emailed only with --mail, and only once', async () => {
  const { site, folder, run, user } = await importer();
  await run(COMMUNITY, ['--links', 'links.csv']);
  const links = readFileSync(join(folder, 'links.csv'), 'utf8');
  expect(links).not.toContain('cleo');
  await ok(site.stranger.post('/auth/reset', { token: /ada@.*token=(\S+)/.exec(links)[1], password: PASSWORD }));
  await ok(site.logIn('ada'));

  expect((await run(COMMUNITY, ['--mail'])).output).toContain('will send 1 email,');
  expect((await run(COMMUNITY, ['--mail'])).output).toContain('will send 0 emails,');
  await site.fireCron();
  const token = tokenIn(await site.mail.waitFor('bob@example.com', /is ready/), 'reset');
  await ok(site.stranger.post('/auth/reset', { token, password: PASSWORD }));
  expect(await user('bob')).toMatchObject({ email_verified: true, discord: { id: '123456789012345678' } });
});

test('import reports cycles, unknown inviters and invalid rows, and never assigns the wrong inviter', async () => {
  const { site, run, user } = await importer();
  const csv = `name,email,invited_by,joined,discord_id
one,1@example.com,two
two,2@example.com,one
below,3@example.com,two
orphan,4@example.com,nobody
good,5@example.com
again,5@example.com
root,6@example.com
late,7@example.com,,31/02/2020
rounded,8@example.com,,,1.23457E+17
broken,nonsense`;
  const { exitCode, output } = await run(csv);
  expect([exitCode, ...output.match(/^Row.*/gm)]).toEqual([
    1,
    ...[
      /2 .*cycle: one ← two ← one/,
      /3 .*cycle/,
      /4 .*in row 3 was skipped/,
      /5 .*"nobody" was not found/,
      /7 .*has the same email as row 6/,
      /8 .*already has this username/,
      /9 .*not a valid date/,
      /10 .*not a valid Discord id/,
      /11 .*not a valid email/,
    ].map((message) => expect.stringMatching(message)),
  ]);
  expect(site.db.count('users')).toBe(2);

  await run(csv.replace('2@example.com,one', '2@example.com,good'), ['--keep-orphans']);
  expect([(await user('below')).invited_by.name, (await user('orphan')).invited_by]).toEqual(['two', null]);
});

test('import asks whether the day or month comes first, unless another date makes it clear', async () => {
  const { run, user } = await importer();
  const csv = (name, more = '') => `name,email,joined\n${name},${name}@example.com,03/04/2020\n${more}`;
  expect(await run(csv('ada'))).toEqual({
    exitCode: 1,
    output: expect.stringContaining('Use --dates dmy or --dates mdy.'),
  });
  await run(csv('ada'), [], 'm\n');
  await run(csv('bob'), ['--dates', 'dmy']);
  await run(csv('cleo', 'dan,dan@example.com,25/12/2020'));
  const joined = async (name) => (await user(name)).created_at.slice(0, 10);
  expect([await joined('ada'), await joined('bob'), await joined('cleo')]).toEqual([
    '2020-03-04',
    '2020-04-03',
    '2020-04-03',
  ]);
});

test("a file of codes imports open invites, but only those that their creators' roles allow", async () => {
  const { site, run } = await importer();
  await site.join({ name: 'ada' });
  const { output } = await run(
    'code,created by,max uses,expires\nSPRING,root,unlimited,\nmine,ada,,2020-01-01\nmany,ada,5,\nspr1ng,,,',
  );
  expect(output).toMatch(/Row 4.*not allowed to create.*Row 5.*looks like.*0 members and 2 codes/s);
  await ok(site.register('spring'));
  expect(await outcome(site.register('mine'))).toBe('410 INVITE_EXPIRED');
});

test('dates are parsed in all common formats', () => {
  const formats = [
    '2024-03-05',
    '2024/3/5',
    '20240305',
    '5.3.2024',
    '05/03/24',
    '5 March 2024',
    '5-Mar-24',
    'March 5th, 2024',
    'Tue, 05 Mar 2024 00:00:00 GMT',
    'Tue Mar 05 2024 01:00:00 GMT+0100 (CET)',
    '2024-03-05T09:00:00.000+09:00',
    '2024-03-05 00:00:00+00',
    '5/3/2024 12:00 AM',
    '1709596800',
    '1709596800000',
    '45356',
  ];
  for (const text of formats) expect(parseDate(text, 'dmy'), text).toBe(Date.UTC(2024, 2, 5));
  for (const text of ['yesterday', '0001-01-01', '2024', '2023-02-29', '5 Marchx 2024', '2024-03-05 25:00'])
    expect(parseDate(text, 'dmy'), text).toBeUndefined();
});

test('an inviter must match exactly one person, across the file and existing accounts', async () => {
  const { site, run, user } = await importer();
  await site.join({ name: 'zoe' });
  const { output } = await run(
    'name,email,invited by\nZoë,z@example.com,NULL\nkid,kid@example.com,zoe\nA B C,a@example.com,-\nCy,cy@example.com,\nsub,s@example.com,a_b_c',
  );
  expect(output).toMatch(/becomes member_cy.*Row 3 was skipped.*matches more than one person.*Imported 4 members/s);
  await run('name,referrer,referrer email,contact email\nkid,zoe,z@example.com,kid@example.com');
  expect(await user('kid')).toMatchObject({ email: 'kid@example.com', invited_by: { name: 'zoe_2' } });
  expect(
    (await run('id,name,email,inviter id,external id\n1,one,1@example.com,,7\n2,two,2@example.com,7')).output,
  ).toContain('"7" was not found');
});

test('used and revoked codes are skipped, and banned members are imported as suspended', async () => {
  const { site, run, user } = await importer();
  await run(
    'email,code,joined,open codes,status\nann@example.com,used-1,2020-01-01,none,banned\nbob@example.com,,,"abcd-1 (used)"',
  );
  await run('code,max uses,uses,status\nspent,5,5,\ngone,5,0,revoked\nhalf,5,3,');
  expect(site.db.all('select code, max_uses from invites')).toEqual([{ code: 'half', max_uses: 2 }]);
  expect((await user('ann')).status).toBe('suspended');
  expect(await ok(site.admin.post(`/users/${(await user('ann')).id}/restore`))).toMatchObject({ status: 'active' });
  expect(inferDateOrder(['03/04/2021', '33/04/2021'])).toEqual({ ambiguous: '03/04/2021' });
});
