// Each test damages a valid input at random. Set SEED to try other inputs, and FUZZ_RUNS to try more.

import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { CliError } from '../src/cli/command.ts';
import { commandContext } from '../src/cli/context.ts';
import { readZipline } from '../src/cli/import/read-zipline.ts';
import { redirectIsSafe } from '../src/core/engine/redirects.ts';
import { parseDate } from '../src/csv/dates.ts';
import { ok } from './support/caller.ts';
import { newDevice, startFactorSite } from './support/factors.ts';
import { addApp, newPkce, postForm, REDIRECT_URI } from './support/oidc.ts';
import { startSite } from './support/site.ts';

const sample = (arbitrary, runs) =>
  fc.sample(arbitrary, { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? runs) });

const ODD_TEXT = [
  '',
  '\0',
  '\r\n',
  '%',
  '__proto__',
  'constructor',
  '-1',
  '1e999',
  'none login',
  'a.b.c',
  'é'.repeat(2000),
];
const anyText = fc.oneof(fc.constantFrom(...ODD_TEXT), fc.string({ unit: 'binary' }), fc.string());

/** The text with a piece of it replaced. */
const damagedText = (text) =>
  fc
    .tuple(fc.nat(text.length), fc.nat(4), fc.oneof(fc.constantFrom(...'/\\@#?.:%\tA_'), anyText))
    .map(([at, length, piece]) => text.slice(0, at) + piece + text.slice(at + length));

/** The value with one part of it, at any depth, damaged or replaced. */
function damaged(value, replacement = fc.oneof(anyText, fc.jsonValue({ maxDepth: 1 }))) {
  if (typeof value === 'string') return fc.oneof(damagedText(value), replacement);
  if (!value || typeof value !== 'object' || !Object.keys(value).length) return replacement;
  const withPart = (key) => (part) => Object.assign(structuredClone(value), { [key]: part });
  const parts = Object.entries(value).map(([key, part]) =>
    fc.oneof({ arbitrary: damaged(part, replacement), weight: 9 }, replacement).map(withPart(key)),
  );
  return fc.oneof(...parts);
}

const SETTINGS = { PUBLIC_URL: 'https://example.com', TURSO_DATABASE_URL: 'libsql://db', SECRET_KEY: 'k'.repeat(32) };

test('any text is a date that can be stored, or no date', async () => {
  const dates = ['2024-03-05T09:00:00+09:00', '5/3/24 1:00 PM', 'March 5th, 2024', '1709596800', '45356.5'];
  for (const text of await sample(fc.oneof(...dates.map(damagedText)), 2000)) {
    const time = parseDate(text, 'dmy');
    expect(time === undefined || (Number.isInteger(time) && !!new Date(time).toJSON()), text).toBe(true);
  }
});

test('a redirect that is accepted stays on an allowed origin, as a browser reads it', async () => {
  const ctx = commandContext(SETTINGS);
  const targets = await sample(
    fc.oneof(damagedText('/a/evil.example?c'), damagedText('https://example.com/evil.example')),
    2000,
  );
  const accepted = targets.filter((target) => redirectIsSafe(ctx, target));
  expect(accepted.length).toBeGreaterThan(0);
  for (const target of accepted)
    expect(new URL(target, 'https://example.com/login').origin, target).toBe('https://example.com');
});

test('a damaged Zipline export is refused with a message, or gives only values that can be stored', async () => {
  const ctx = commandContext(SETTINGS);
  const data = {
    users: [
      {
        id: 'u',
        username: 'ada',
        role: 'USER',
        createdAt: '2024-01-01',
        password: '$2b$04$',
        totpSecret: 'A'.repeat(32),
      },
    ],
    userQuotas: [{ userId: 'u', filesQuota: 'BY_BYTES', maxBytes: '1gb', maxUrls: 5 }],
    invites: [{ code: 'abcdef', uses: 0, maxUses: 2, inviterId: 'u', expiresAt: '2030-01-01' }],
    files: [{ userId: 'u', size: 10 }],
  };
  data.users[0].password += 'a'.repeat(53);
  const version3 = {
    user_map: { 1: 'x' },
    users: { x: { username: 'ada', administrator: false, super_administrator: false } },
    files: { f: { user: 'x', size: '10' } },
  };
  const files = fc.oneof(
    damaged({ versions: { export: '4' }, data }),
    damaged({ versions: { export: '3' }, ...version3 }),
  );
  for (const file of (await sample(files, 2000)).map((each) => JSON.stringify(each))) {
    let members = [];
    try {
      ({ members } = readZipline(ctx, Buffer.from(file)));
    } catch (error) {
      expect(error, file).toBeInstanceOf(CliError);
    }
    for (const { name, role, usage, joined } of members.filter(({ error }) => !error)) {
      expect(`${name} ${role}`, file).toMatch(/^\w{3,32} (member|admin)$/);
      expect([usage.bytes, joined].every(Number.isSafeInteger), file).toBe(true);
    }
  }
});

test('no OAuth parameter gives a server error, or sends a browser anywhere but the registered URI', async () => {
  const site = await startSite({ MAIL_PROVIDER: 'none' });
  const app = await addApp(site);
  const { challenge, code_verifier } = newPkce();
  const member = await site.join();
  const { id_token, refresh_token } = await app.logIn(member);
  const request = {
    ...Object.fromEntries(app.query(challenge)),
    nonce: 'n',
    max_age: '600',
    prompt: 'none',
    id_token_hint: id_token,
  };
  for (const path of ['authorize', 'logout'])
    for (const query of await sample(damaged(request, anyText), 80)) {
      const { status, location } = await member.page(`/oauth/${path}?${new URLSearchParams(query)}`);
      expect(status, JSON.stringify(query)).toBeLessThan(500);
      if (location && !/^\/[^/\\]/.test(location)) expect(location.split('?')[0]).toBe(REDIRECT_URI);
    }

  const { client_id, client_secret } = app;
  const grants = [
    { grant_type: 'authorization_code', code: 'a'.repeat(43), redirect_uri: REDIRECT_URI, code_verifier },
    { grant_type: 'refresh_token', refresh_token, scope: 'openid' },
  ].map((grant) => damaged({ ...grant, client_id, client_secret }, anyText));
  for (const fields of await sample(fc.oneof(...grants), 80))
    expect((await postForm(site, '/oauth/token', fields)).status, JSON.stringify(fields)).toBeLessThan(500);
  for (const uri of await sample(damagedText(REDIRECT_URI), 60)) {
    const { status, body } = await site.admin.patch(`/apps/${app.id}`, { redirect_uris: [uri] });
    expect(status, uri).toBeOneOf([200, 400]);
    if (status === 200) expect(body.redirect_uris[0]).not.toMatch(/[\s#]|^(javascript|data):/);
  }
});

test('no damaged WebAuthn response gives a server error', async () => {
  const site = await startFactorSite();
  const { device } = await site.joinWithPasskey('ada');
  const { code: invite_code } = await site.invite({ max_uses: 10_000 });
  const created = newDevice(site.origin).create(
    await ok(site.stranger.post('/auth/register/options', { invite_code, name: 'bob' })),
  );
  const attempts = [
    ['/auth/passkey', await site.sign(device), {}],
    ['/auth/register', created, { invite_code, name: 'bob', email: 'bob@example.com' }],
  ];
  for (const [path, { id, rawId, type, response }, more] of attempts)
    for (const [n, part] of (await sample(damaged(response), 60)).entries()) {
      // Each comes from another address, or the rate limit would answer before the parser.
      const from = { 'cf-connecting-ip': `10.0.${n >> 8}.${n % 256}` };
      const { status } = await site.stranger.post(
        path,
        { ...more, credential: { id, rawId, type, response: part } },
        from,
      );
      expect(status, JSON.stringify(part)).toBeLessThan(500);
    }
});
