import { expect, test } from 'vitest';
import { ok, outcome } from '../support/caller.ts';
import { startSite } from '../support/site.ts';

test('an invite has every field', async () => {
  const site = await startSite();
  expect(await site.invite()).toMatchObject({
    id: expect.stringMatching(/^\d{19}$/),
    code: expect.stringMatching(/^[0-9a-hjkmnp-tv-z]{10}$/),
    used: false,
    used_by: null,
    status: 'pending',
    uses: 0,
    max_uses: 1,
    role: 'member',
    email: null,
    note: null,
    expires_at: null,
    created_at: expect.stringMatching(/Z$/),
    created_by: { id: site.admin.id, name: 'root' },
    auto_approve: false,
    redirect_to: null,
    metadata: null,
  });
});

test('an expiry is either parsed or rejected, and never ignored', async () => {
  const site = await startSite({ INVITE_TTL: '1d' });
  await site.freezeAt('2020-01-01T00:00:00Z');
  const expiry = async (options) => (await site.invite(options)).expires_at;
  expect(await expiry({ expires_at: '2027-01-05T10:00:00+09:00' })).toBe('2027-01-05T01:00:00.000Z');
  for (const expires_in of ['2h', '2 hours', 7200, '7200'])
    expect(await expiry({ expires_in })).toBe('2020-01-01T02:00:00.000Z');
  expect(await expiry({})).toBe('2020-01-02T00:00:00.000Z');
  expect(await expiry({ expires_at: null })).toBe(null);

  const refused = [
    ...['next week', '2019-12-31T00:00:00Z', '2027-02-30T00:00:00Z', '2027-01-05T10:00:00', '', 1800000000].map(
      (expires_at) => ({ expires_at }),
    ),
    ...['soon', '-1d', 0, -5, 1e20, '1M', true].map((expires_in) => ({ expires_in })),
    ...[0, -1, 1.5, '3'].map((max_uses) => ({ max_uses })),
    { expires_in: '1d', expires_at: '2027-01-05T10:00:00Z' },
    { expires: '1d' },
  ];
  for (const options of refused) {
    const { status, body } = await site.admin.post('/invites', options);
    expect([status, Object.keys(body.validation_errors.field_errors)], JSON.stringify(options)).toEqual([
      400,
      [Object.keys(options)[0]],
    ]);
  }
});

test('an invite shows as expired in every list from its expiry time, without any job running', async () => {
  const site = await startSite();
  const { code, expires_at } = await site.invite({ expires_in: '1h' });
  await site.freezeAt(Date.parse(expires_at) - 1);
  await ok(site.stranger.get(`/invites/${code}`));
  await site.freezeAt(expires_at);
  for (const query of ['', '?scope=all', '?scope=all&status=expired']) {
    expect((await ok(site.admin.get(`/invites${query}`))).invites).toMatchObject([{ status: 'expired' }]);
  }
  expect((await ok(site.admin.get('/invites?status=pending'))).invites).toEqual([]);
  expect((await site.admin.page('/invites')).text).toContain('Expired');
  expect(await outcome(site.stranger.get(`/invites/${code}`))).toBe('410 INVITE_EXPIRED');
  expect(await outcome(site.register(code))).toBe('410 INVITE_EXPIRED');
  expect(site.db.count("jobs where subscriber != 'mail.confirmation'")).toBe(0);
});

test('a list is paginated, newest first', async () => {
  const site = await startSite();
  const made = [];
  for (let n = 0; n < 4; n++) made.unshift((await site.invite()).id);
  const first = await ok(site.admin.get('/invites?limit=2'));
  const second = await ok(site.admin.get(`/invites?limit=2&cursor=${first.next_cursor}`));
  expect([...first.invites, ...second.invites].map(({ id }) => id)).toEqual(made);
  expect(second.next_cursor).toBe(null);
  for (const query of ['limit=0', 'limit=501', 'limit=x', 'cursor=x', 'status=x']) {
    expect(await outcome(site.admin.get(`/invites?${query}`))).toBe('400 VALIDATION_FAILED');
  }
});

test('a member sees only their own invites, and cannot create any outside their allowance', async () => {
  const site = await startSite();
  const ada = await site.join();
  expect((await ok(ada.get('/invites'))).invites).toEqual([]);
  expect(await outcome(ada.get('/invites?scope=all'))).toBe('403 FORBIDDEN');
  for (const body of [{}, { max_uses: 'many' }])
    expect(await outcome(ada.post('/invites', body))).toBe('403 FORBIDDEN');
});
