import { expect, test } from 'vitest';
import { ok, outcome, race } from '../support/caller.ts';
import { startSite } from '../support/site.ts';

const MB = 1024 ** 2;

test('50 simultaneous reports of 1 MB against a 10 MB quota accept exactly 10, in one round trip each', async () => {
  const site = await startSite({ ROLE_QUOTAS: '{"member":{"max_bytes":"10mb"}}' });
  const [key, ada] = [await site.key(), await site.join()];
  await site.settle();
  site.db.delayMs = 20;
  site.db.trips.length = 0;
  expect(await race(50, () => key.post(`/users/${ada.id}/usage`, { bytes: MB }))).toEqual({
    200: 10,
    '403 QUOTA_EXCEEDED': 40,
  });
  expect(site.db.trips.filter((trip) => trip.includes('api_keys')).length).toBe(50);
  expect((await ok(ada.get('/me'))).usage).toEqual({ bytes: 10 * MB, files: 0, urls: 0 });
  expect((await ada.page('/account')).text).toContain('10 MB of 10 MB');
});

test('a usage report is atomic, names the limit that it exceeds, and can always release storage', async () => {
  const site = await startSite();
  const ada = await site.join({ quota: { max_files: 2, max_urls: 0 } });
  const report = (body) => site.admin.post(`/users/${ada.id}/usage`, body);
  await ok(report({ bytes: 5, files: 2 }));
  expect((await report({ bytes: 1, files: 1 })).body).toMatchObject({ code: 'QUOTA_EXCEEDED', limit: 'max_files' });
  expect((await report({ urls: 1 })).body.limit).toBe('max_urls');
  expect((await report({ bytes: Number.MAX_SAFE_INTEGER })).body.limit).toBe('max_bytes');

  expect((await ok(site.admin.put(`/users/${ada.id}/usage`, { files: 9 }))).usage).toEqual({
    bytes: 5,
    files: 9,
    urls: 0,
  });
  expect(await ok(report({ bytes: -100, files: -1, urls: 0 }))).toEqual({
    quota: { max_files: 2, max_urls: 0 },
    usage: { bytes: 0, files: 8, urls: 0 },
  });
  for (const bad of [{}, { byte: 1 }, { bytes: 1.5 }, { bytes: '1' }])
    expect(await outcome(report(bad))).toBe('400 VALIDATION_FAILED');
  expect((await ok(site.admin.get('/audit'))).events.map(({ type }) => type)).not.toContain('usage.reported');
});

test('a quota comes from the user, then from their invite, then from their role', async () => {
  const site = await startSite({ ROLE_QUOTAS: '{"member":{"max_files":1}}' });
  const [ada, bob] = [await site.join(), await site.join({ quota: { max_files: 2 } })];
  const fits = (who, files) => outcome(site.admin.post(`/users/${who.id}/usage`, { files }));
  expect([await fits(ada, 2), await fits(bob, 2)]).toEqual(['403 QUOTA_EXCEEDED', '200']);
  await ok(site.admin.patch(`/users/${bob.id}`, { quota: {} }));
  expect(await fits(bob, 100)).toBe('200');
  await ok(site.admin.patch(`/users/${bob.id}`, { quota: null }));
  expect(await fits(bob, 1)).toBe('403 QUOTA_EXCEEDED');
});
