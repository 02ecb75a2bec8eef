import { expect, test } from 'vitest';
import { ok, outcome } from '../support/caller.ts';
import { expectTooLarge } from '../support/oversize.ts';
import { startSite } from '../support/site.ts';

const upload = (caller, file, query = '') => caller.post(`/invites/bulk${query}`, file, { 'content-type': 'text/csv' });
const gist = ({ invites }) => invites.map(({ email, role, note }) => [email, role, note]);

test('an uploaded list is parsed in the formats that people commonly save', async () => {
  const { admin } = await startSite();
  const plain = 'email,role,note\nada@example.com,moderator,"Café, €5"\nbob@example.com,,\n';
  const files = [
    plain,
    `\ufeff${plain.replaceAll('\n', '\r\n')}`,
    Buffer.from(`\ufeff${plain}`, 'utf16le'),
    Buffer.from(`\ufeff${plain}`, 'utf16le').swap16(),
    Buffer.from(plain.replace('€', '\x80'), 'latin1'),
    'sep=;\nNote;ROLE;E-mail address\nCafé, €5;Moderator;ADA@example.com\n;;bob@example.com',
    'Our mailing list\n\nName\tEmail\tRole\tNotes\nAda\tAda <ada@example.com>\tmoderator\tCafé, €5\n\t\t\t\nBob\t bob@example.com \n',
    'ada@example.com;moderator;Café, €5\r"Builder, Bob" <bob@example.com>',
  ];
  for (const file of files) {
    const answer = await ok(upload(admin, file, '?dry_run=true'));
    expect([gist(answer), answer.skipped], String(file)).toEqual([
      [
        ['ada@example.com', 'moderator', 'Café, €5'],
        ['bob@example.com', 'member', null],
      ],
      [],
    ]);
    expect(answer.invites[0]).toMatchObject({ code: null, url: null });
  }
  expect(gist(await ok(upload(admin, 'Ada <ada@example.com>, Bob <bob@example.com>', '?dry_run=1')))).toHaveLength(2);
  const odd = {
    'Ada,Admin,a@example.com': ['a@example.com', 'member', null],
    'email,note\na@example.com,"Big" Bob': ['a@example.com', 'member', '"Big" Bob'],
    'Email list\nAda,a@example.com': ['a@example.com', 'member', null],
    'Name,Email opt-in,Email 1 - Value\nAda,yes,a@example.com': ['a@example.com', 'member', null],
  };
  for (const [file, row] of Object.entries(odd))
    expect(gist(await ok(upload(admin, file, '?dry_run=1'))), file).toEqual([row]);
  expect((await ok(admin.get('/invites'))).invites).toEqual([]);
});

test('invalid, duplicate and already invited rows are reported by row, and a second upload sends no duplicates', async () => {
  const site = await startSite();
  const mod = await site.join({ role: 'moderator' });
  await site.invite({ email: 'old@example.com' });
  const file =
    'Guests\nemail,role,note\na@example.com,,"two\nlines"\n\nnonsense\nA@example.com\nold@example.com\nb@example.com,wizard\nc@example.com,admin\nd@example.com';
  const dry = await ok(upload(mod, file, '?dry_run=true'));
  const real = await ok(upload(mod, file));
  expect(real.invites.map(({ email }) => email)).toEqual(['a@example.com', 'd@example.com']);
  expect(real.skipped.map(({ row, reason }) => `${row} ${reason}`)).toEqual([
    '5 "nonsense" is not a valid email.',
    '6 Duplicate of row 3.',
    '7 This email has already been invited.',
    '8 "wizard" is not a valid role.',
    "9 You don't have permission to create an invite with that role or those options.",
  ]);
  expect([gist(dry), dry.skipped]).toEqual([gist(real), real.skipped]);
  expect((await ok(upload(mod, file))).invites).toEqual([]);
  await site.settle();
  expect(site.mail.to('d@example.com')).toHaveLength(1);
});

test('a file that cannot be parsed gets an error that says why', async () => {
  const site = await startSite();
  const faults = [
    [Buffer.from('PK\x03\x04rest'), 400, /Save it as CSV/],
    ['', 400, /list is empty/],
    ['email,note\na@example.com,"open\nb@example.com,', 400, /Row 2 has an unclosed quotation mark/],
    ['a@example.com\n'.repeat(10_001), 413, /more than 10,000 rows/],
  ];
  for (const [file, status, message] of faults)
    expect(await upload(site.admin, file)).toMatchObject({ status, body: { message: expect.stringMatching(message) } });
  await expectTooLarge(site, '/api/v3/invites/bulk', 2 * 1024 * 1024 + 1);
});

test('10,000 rows take at most 30 round trips', async () => {
  const site = await startSite({ MAIL_PROVIDER: 'none' });
  const file = Array.from({ length: 10_000 }, (_, n) => `guest${n}@example.com`).join('\n');
  expect(await site.countTrips(() => upload(site.admin, file))).toBeLessThanOrEqual(30);
  expect([site.db.count('invites'), (await ok(site.admin.get('/stats'))).funnel.invited]).toEqual([10_000, 10_000]);
});

test('staff create a batch of codes for an event', async () => {
  const site = await startSite();
  const { invites } = await ok(
    site.admin.post('/invites/bulk', { count: 25, auto_approve: true, note: 'Meetup', metadata: { table: 4 } }),
  );
  expect(new Set(invites.map(({ code }) => code)).size).toBe(25);
  expect(invites[24]).toMatchObject({ max_uses: 1, auto_approve: true, note: 'Meetup', metadata: { table: 4 } });
  expect(await ok(site.register(invites[7].code))).toMatchObject({ require_approvals: false });
  for (const body of [{}, { count: 0 }, { count: 10_001 }, { count: 2, code: 'same' }])
    expect(await outcome(site.admin.post('/invites/bulk', body))).toBe('400 VALIDATION_FAILED');
});
