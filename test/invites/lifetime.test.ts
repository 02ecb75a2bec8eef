import { expect, test } from 'vitest';
import { ok, outcome } from '../support/caller.ts';
import { startSite } from '../support/site.ts';

test('pausing invites stops existing links until they are enabled again', async () => {
  const site = await startSite();
  const { code } = await site.invite();
  expect(await ok(site.admin.patch('/settings', { invites_enabled: false }))).toMatchObject({
    invites_enabled: false,
    open_registration: false,
    referrals_enabled: true,
    referral_hold: 604_800,
  });
  for (const call of [
    site.register(code),
    site.stranger.get(`/invites/${code}`),
    site.admin.post('/invites'),
    site.admin.post('/invites/bulk', { count: 1 }),
  ])
    expect(await outcome(call)).toBe('403 INVITES_DISABLED');
  await ok(site.admin.patch('/settings', { invites_enabled: true }));
  await ok(site.register(code));
});

test('open registration still needs approval, and an invalid invite gives no privileges', async () => {
  const site = await startSite();
  const { code } = await site.invite({ auto_approve: true, expires_in: '1h' });
  expect(await outcome(site.register(undefined))).toBe('400 VALIDATION_FAILED');
  await ok(site.admin.patch('/settings', { open_registration: true }));
  await site.advance('2h');
  expect(await outcome(site.register(code))).toBe('410 INVITE_EXPIRED');
  expect(await ok(site.register(undefined))).toMatchObject({ require_approvals: true });
});

test('an invite with no limit stays pending, and records each use', async () => {
  const site = await startSite();
  const { code } = await site.invite({ max_uses: null, code: 'Launch-Party' });
  expect(await outcome(site.admin.post('/invites', { code: 'LAUNCH-party' }))).toBe('409 CODE_TAKEN');
  for (let n = 0; n < 5; n++) await ok(site.register(code));
  expect((await ok(site.admin.get('/invites'))).invites).toMatchObject([
    { status: 'pending', uses: 5, code: 'Launch-Party' },
  ]);
  expect((await ok(site.admin.get(`/invites/${code}/uses`))).uses).toHaveLength(5);
});

test.each([
  ['off', 0],
  ['on', 2],
])(
  'pruning and deleting keep the invite tree and the allowance correct, with refunds %s',
  async (REFUND_UNUSED_INVITES, left) => {
    const site = await startSite({ INVITE_SCHEDULE: '0s', INVITE_RETENTION: '30d', REFUND_UNUSED_INVITES });
    const ada = await site.join();
    const bob = await site.apply({ invitedBy: ada });
    const [canceled, deleted] = [await ok(ada.post('/invites/generate')), await ok(ada.post('/invites/generate'))];
    await ok(ada.post(`/invites/${canceled.id}/cancel`));
    await ok(site.admin.delete(`/invites/${deleted.code}`));
    await site.invite({ expires_in: '1h' });
    const open = await site.invite();

    await site.advance('29d');
    await site.fireCron();
    expect(site.db.count('invites')).toBe(5);
    await site.advance('2d');
    await site.fireCron();
    expect(site.db.all('select id from invites')).toEqual([{ id: open.id }]);

    const [admin, again] = [site.signedIn(await ok(site.logIn('root'))), site.signedIn(await ok(site.logIn(ada.name)))];
    expect((await ok(again.get('/invites'))).invites_remaining).toBe(left);
    expect((await ok(admin.get(`/users/${bob.id}`))).invited_by.id).toBe(ada.id);
    expect([site.db.count('sessions'), site.db.count("jobs where status = 'done'")]).toEqual([2, 0]);
  },
);
