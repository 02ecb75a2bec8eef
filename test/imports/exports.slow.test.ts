// The columns are those of each system's real export. The rows are invented.
import { expect, test } from 'vitest';
import { ok } from '../support/caller.ts';
import { importer } from '../support/importer.ts';

const members = async (site) =>
  (await ok(site.admin.get('/users'))).users
    .filter(({ name }) => name !== 'root')
    .map(({ name, role, status }) => `${name} ${role} ${status}`)
    .sort();

const DISCOURSE = `id,name,username,email,created_at,trust_level,approved,suspended_at,suspended_till,silenced_till,active,admin,moderator,staged,group_names
-1,system,system,no_email,2020-01-01 09:00:00 UTC,4,true,,,,true,true,true,false,
1,Ida Wells,ida,ida@example.com,2020-06-01 09:00:00 UTC,3,true,,,,true,true,false,false,
2,,kim,kim@example.com,2020-06-02 09:00:00 UTC,2,true,,,,true,false,true,false,
3,,spam,spam@example.com,2020-06-03 09:00:00 UTC,0,true,2022-01-01 09:00:00 UTC,3022-01-01 09:00:00 UTC,,true,false,false,false,
4,,forgiven,forgiven@example.com,2020-06-03 09:00:00 UTC,0,true,2022-01-01 09:00:00 UTC,2022-02-01 09:00:00 UTC,,true,false,false,false,
5,,waiting,waiting@example.com,2020-06-04 09:00:00 UTC,0,false,,,,true,false,false,false,
6,,mailer,mailer@example.com,2020-06-05 09:00:00 UTC,0,true,,,,false,false,false,true,`;

test("Discourse's suspended users stay suspended, its staff keep their roles, and non-members are left out", async () => {
  const { site, run } = await importer();
  const { output } = await run(DISCOURSE, ['--dry-run']);
  expect(output).toMatch(
    /^Columns:.*username +→ name.*by role: admin 1, moderator 1, member 2.*active 3, suspended 1/s,
  );
  expect(await run(DISCOURSE)).toEqual({ exitCode: 0, output: expect.stringContaining('Skipped: 0. Left out: 3.') });
  expect(await members(site)).toEqual([
    'forgiven member active',
    'ida admin active',
    'kim moderator active',
    'spam member suspended',
  ]);

  const { site: other, run: runOther } = await importer();
  const csv = (await site.admin.page('/admin/members?format=csv')).html;
  expect((await runOther(csv)).output).toContain('Imported 4 members');
  expect(await members(other)).toEqual(await members(site));
});

test('a status, a role or a column that may decide access is never guessed', async () => {
  const { site, run } = await importer();
  const { exitCode, output } = await run(`name,email,status,role
ann,ann@example.com,Active,
bob,bob@example.com,BANNED,
cyd,cyd@example.com,kicked,
dee,dee@example.com,inactive,
eve,eve@example.com,locked,
fay,fay@example.com,active,superuser`);
  expect([exitCode, output.match(/^Row \d was skipped/gm).length]).toEqual([1, 4]);

  const kicked = 'name,email,Kicked\ngus,gus@example.com,yes\nhal,hal@example.com,no';
  expect(await run(kicked)).toEqual({ exitCode: 1, output: expect.stringContaining('--column "banned=Kicked"') });
  expect((await run(kicked, ['--column', 'banned=Kicked'])).exitCode).toBe(0);
  expect((await run(kicked, ['--column', 'banned=Gone'])).output).toContain('The file has no column "Gone"');
  expect(await members(site)).toEqual([
    'ann member active',
    'bob member suspended',
    'gus member suspended',
    'hal member active',
  ]);
});

const EXPORTS = {
  Mailchimp: [
    'Email Address,First Name,Last Name,Address,MEMBER_RATING,OPTIN_TIME,CONFIRM_TIME,LAST_CHANGED,LEID,EUID,NOTES,TAGS\nzq44@example.com,Bob,Jones,1 Mill Lane,2,2023-03-01 10:00:00,,2024-01-01 10:00:00,7,ab,,"""vip"""',
    { name: 'bob_jones', display_name: 'Bob Jones', email: 'zq44@example.com', created_at: '2023-03-01T10:00:00.000Z' },
  ],
  Ghost: [
    'id,email,name,note,subscribed_to_emails,complimentary_plan,stripe_customer_id,created_at,deleted_at,labels,tiers\n65f1,gia@example.com,Gia Rossi,,false,,,2022-05-01T08:00:00.000Z,,,',
    { name: 'gia_rossi', display_name: 'Gia Rossi', email: 'gia@example.com', status: 'active' },
  ],
  'Google Contacts': [
    'First Name,Middle Name,Last Name,Nickname,Notes,Labels,E-mail 1 - Label,E-mail 1 - Value,E-mail 2 - Label,E-mail 2 - Value\nHana,,Sato,H,,* myContacts,* Home,hana@example.com ::: h2@example.com,,',
    { name: 'hana_sato', email: 'hana@example.com' },
  ],
  'Google Forms': [
    '"Timestamp","Username","Why do you want to join?"\n"2024/03/05 2:00:00 PM GMT+1","ivo@example.com","Books"',
    { name: 'ivo', email: 'ivo@example.com', created_at: '2024-03-05T13:00:00.000Z' },
  ],
  Outlook: [
    'First Name,Last Name,E-mail Address,E-mail Type,E-mail Display Name,E-mail 2 Address,Referred By,Notes\nJon,Berg,,,,jon@example.com,a friend,',
    { name: 'jon_berg', email: 'jon@example.com', invited_by: null },
  ],
  'Better Auth': [
    'id,name,email,emailVerified,image,createdAt,updatedAt,role,banned,banReason,banExpires\nXy1,Kai Lund,kai@example.com,1,,2025-01-02T00:00:00.000Z,2025-01-02T00:00:00.000Z,user,1,Spam,',
    { name: 'kai_lund', email: 'kai@example.com', email_verified: true, role: 'member', status: 'suspended' },
  ],
};

test("other systems' exports work as they are, for an import and for a bulk invite", async () => {
  const { site, run, user } = await importer();
  for (const [system, [csv, expected]] of Object.entries(EXPORTS)) {
    const preview = await ok(site.admin.post('/invites/bulk?dry_run=1', csv, { 'content-type': 'text/csv' }));
    const invited = preview.invites.map(({ email }) => email);
    expect(invited, system).toEqual(expected.status === 'suspended' ? [] : [expected.email]);
    expect(await run(csv), system).toEqual({
      exitCode: 0,
      output: expect.stringContaining(`becomes ${expected.name}.`),
    });
    expect(await user(expected.name), system).toMatchObject(expected);
  }
});

test('a file in a local code page is refused, and read correctly with --encoding', async () => {
  const { run, user } = await importer();
  const files = [
    ['windows-1251', 'c8e2e0ed20cfe5f2f0eee2', 'Иван Петров'],
    ['euc-kr', 'b1e8b9cebcf6', '김민수'],
  ];
  for (const [index, [encoding, hex, name]] of files.entries()) {
    const file = Buffer.concat([Buffer.from(`email,name\nperson${index}@example.com,`), Buffer.from(hex, 'hex')]);
    expect(await run(file)).toEqual({ exitCode: 1, output: expect.stringMatching(/not in UTF-8.*--encoding/) });
    expect((await run(file, ['--encoding', encoding])).exitCode).toBe(0);
    expect(await user(`person${index}`)).toMatchObject({ display_name: name });
  }
});

test('someone who left is not brought back by the same file', async () => {
  const { site, run, user } = await importer();
  const csv = 'name,email\nlea,lea@example.com\nmax,max@example.com';
  await run(csv);
  await ok(site.admin.delete(`/users/${(await user('lea')).id}`));
  expect(await run(csv)).toEqual({ exitCode: 0, output: expect.stringContaining('Imported 0 members') });
  expect(await user('lea')).toBeUndefined();
  expect(site.db.dump()).not.toContain('lea@example.com');
  expect(site.db.all('select user_id from import_keys where user_id is not null')).toEqual([
    { user_id: (await user('max')).id },
  ]);
});

test('a ban counts wherever a file has it: on an invite, in an odd column, or beside a ban that has ended', async () => {
  const { site, run } = await importer();
  await run(
    'email,invite code,banned,active\na@example.com,code-1,true,true\n,code-2,false,false\n,code-3,?,true\n,code-4,false,true',
  );
  expect(site.db.all('select code from invites')).toEqual([{ code: 'code-4' }]);
  for (const [header, value] of [
    ['ban_reason', 'spam'],
    ['left_at', '2024-01-01'],
    ['Is this member banned now', 'yes'],
  ])
    expect((await run(`email,${header}\nann@example.com,${value}`)).output).toContain(
      `"${header}" may say who has access`,
    );
  await run('email,banned,disabled,ban_expires\nbob@example.com,,true,2022-01-01\ncyd@example.com,true,,1970-01-01');
  await run('email,status\ndup@example.com,active\nDUP@example.com,banned');
  expect(await members(site)).toEqual(['bob member suspended', 'dup member suspended']);
  expect((await run('email,status\nroot@example.com,banned')).output).toContain('already has an active account');
});

test('a bulk invite skips only the rows that speak against an invite', async () => {
  const { site } = await importer();
  const csv = 'email,state,status,locked\na@example.com,TX,new,\nb@example.com,TX,kicked,\nc@example.com,TX,new,true';
  const { invites, skipped } = await ok(
    site.admin.post('/invites/bulk?dry_run=1', csv, { 'content-type': 'text/csv' }),
  );
  expect([invites.map(({ email }) => email), skipped.map(({ row }) => row)]).toEqual([['a@example.com'], [3, 4]]);
});
