import { expect, test } from 'vitest';
import { ok, outcome } from '../support/caller.ts';
import { totpAt } from '../support/factors.ts';
import { importer } from '../support/importer.ts';
import { PASSWORD } from '../support/site.ts';

// Hashes of PASSWORD, made by OpenSSL's Argon2, by bcrypt and by Better Auth.
const HASHES = {
  argon: '$argon2id$v=19$m=65536,t=3,p=4$RRaNCu2hDAIiRE63pL2FQw$ORg0lrGa2n1qGk8OJvjhJNeXVmkrx3zr1OLE4k+MdOY',
  bcrypt: '$2b$04$rHyiK5usWP706zPeHZ5R4uUrmNlKAMfPXrlsy/TjPwv28Ft0V6hCq',
  better:
    'a0824e7b818b75c0e4f553381cb8a13d:73198f979b3e35e6d6ce7c2f6a83b3a48c85a0369450c04e1edce73c939758f475c330d1a3286804d95243ef2ad2304b43451bd3fc7fe0a1e20c1effe54ca1ec',
};
const CHEAP_ARGON = '$argon2id$v=19$m=64,t=1,p=1$PyP+l3YOynkeVQfi6f6N1g$qK4VnUXbzBn7FA45Jl/jY6vo/ZfoNgU46HB8dcE1Uwc';
const TOTP_SECRET = 'JBSWY3DPEHPK3PXPJBSWY3DPEHPK3PXP';

test('imported passwords work, and the first login replaces the hash', async () => {
  const { site, run } = await importer();
  const costly = HASHES.argon.replace('65536', '262144');
  const rows = Object.entries({ ...HASHES, costly, plain: 'hunter2hunter2' }).map(
    ([name, hash]) => `${name},${name}@example.com,"${hash}"`,
  );
  const { output } = await run(['name,email,password_hash', ...rows].join('\n'));
  expect(output).toMatch(/With a password: 3\..*Row 5 will have no password.*Row 6 was skipped/s);
  expect(output + site.db.dump()).not.toContain('hunter2');

  expect(
    (await run(`email,password,totp_secret\nguarded@example.com,${HASHES.bcrypt},${TOTP_SECRET}`)).output,
  ).toContain('will have no password: it was guarded');
  for (const [name, hash] of Object.entries(HASHES)) {
    expect(await outcome(site.logIn(name, 'not the password'))).toBe('401 INVALID_CREDENTIALS');
    expect(site.db.dump()).toContain(hash);
    await ok(site.logIn(name));
    expect(site.db.dump()).not.toContain(hash);
    await ok(site.logIn(name));
  }
});

const zipline4 = (users) => ({
  versions: { export: '4' },
  request: { env: { CORE_SECRET: 'secret-of-the-environment' } },
  data: {
    users: users.map((user) => ({
      createdAt: '2024-02-01T00:00:00.000Z',
      role: 'USER',
      password: CHEAP_ARGON,
      ...user,
    })),
    userOauthProviders: [{ userId: 'u2', accessToken: 'secret-oauth-token' }],
    userQuotas: [{ userId: 'u2', filesQuota: 'BY_BYTES', maxBytes: '1gb', maxFiles: 7, maxUrls: 50 }],
    invites: [
      { code: 'OpenOne', uses: 1, maxUses: 3, inviterId: 'u1' },
      { code: 'SpentOne', uses: 1, maxUses: 1, inviterId: 'u1' },
    ],
    files: [
      { userId: 'u2', size: 1000 },
      { userId: 'u2', size: '24' },
    ],
    urls: [{ userId: 'u2' }],
  },
});
const USERS = [
  { id: 'u1', username: 'boss', role: 'SUPERADMIN' },
  { id: 'u2', username: 'noa', token: 'secret-api-token' },
  { id: 'u3', username: 'oli', totpSecret: TOTP_SECRET },
];

test("Zipline's users arrive with their passwords, TOTP, roles, quotas, usage and invites, and without its secrets", async () => {
  const { site, run, user } = await importer();
  const file = JSON.stringify(zipline4(USERS));
  expect(await run(file, [], '', { SECRET_KEY: 'another key'.repeat(4) })).toEqual({
    exitCode: 1,
    output: expect.stringContaining("requires the Worker's SECRET_KEY"),
  });
  expect(await run(file)).toEqual({ exitCode: 0, output: expect.stringContaining('Imported 3 members and 1 code.') });
  expect(site.db.dump()).not.toMatch(RegExp(`secret-(of|oauth|api)|${TOTP_SECRET}`));
  expect(await user('boss')).toMatchObject({ role: 'admin', email: '' });
  expect(await ok(site.admin.get(`/users/${(await user('noa')).id}`))).toMatchObject({
    quota: { max_bytes: 1024 ** 3, max_urls: 50 },
    usage: { bytes: 1024, files: 2, urls: 1 },
  });
  await ok(site.register('OpenOne'));

  const challenge = await site.logIn('oli');
  expect(challenge.body.code).toBe('SECOND_FACTOR_REQUIRED');
  await ok(
    site.stranger.post('/auth/second-factor', {
      challenge: challenge.body.challenge,
      code: totpAt(TOTP_SECRET, site.now()),
    }),
  );

  const renamed = USERS.map((each) => ({ ...each, username: `${each.username}_new` }));
  expect((await run(JSON.stringify(zipline4(renamed)))).output).toContain('Imported 0 members');
  for (const broken of [file.slice(0, 300), file.replace('"4"', '"5"'), file.replace('"u3"', '3')])
    expect(await run(broken)).toEqual({ exitCode: 1, output: expect.stringMatching(/^[^\n]*Zipline[^\n]*$/) });
});

test("version 3 of Zipline's export is matched by its lasting ids, and a member with no email is asked for one", async () => {
  const { site, run } = await importer();
  const zipline3 = (id, username) =>
    JSON.stringify({
      versions: { export: '3' },
      user_map: { 1: id },
      users: { [id]: { username, password: CHEAP_ARGON, administrator: false, super_administrator: false } },
    });
  expect((await run(zipline3('first', 'pia'))).output).toContain('Imported 1 member');
  expect((await run(zipline3('second', 'pia2'))).output).toContain('Imported 0 members');

  const pia = site.signedIn(await ok(site.logIn('pia')));
  expect((await pia.page('/account')).text).toContain('Add your email');
  await ok(pia.patch('/me', { email: 'pia@example.com', current_password: PASSWORD }));
  await site.mail.waitFor('pia@example.com', /Confirm/);
});

test('an invite keeps its expiry from version 3 of Zipline\'s export, which spells the field "expites_at"', async () => {
  const { site, run } = await importer();
  const invites = {
    a: { code: 'lapsed', used: false, expites_at: '2024-03-05T10:00:00.000Z' },
    b: { code: 'current', used: false, expites_at: '2099-03-05T10:00:00.000Z' },
    c: { code: 'endless', used: false },
  };
  await run(JSON.stringify({ versions: { export: '3' }, invites }));
  const read = (code) => ok(site.admin.get(`/invites/${code}`));
  expect((await site.admin.get('/invites/lapsed')).body).toMatchObject({ code: 'INVITE_EXPIRED' });
  expect(await read('current')).toMatchObject({ expires_at: invites.b.expites_at });
  expect(await read('endless')).toMatchObject({ expires_at: null });
});
