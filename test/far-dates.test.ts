import { expect, test } from 'vitest';
import { parseDate } from '../src/csv/dates.ts';
import { ok } from './support/caller.ts';
import { startSite } from './support/site.ts';

const IN_YEAR_10000 = '9999-12-31T23:59:59-12:00';

test('a time that is outside the years 0 to 9999 in UTC is a field error', async () => {
  const site = await startSite();
  const { id } = await site.join();
  const { admin } = site;
  const answers = [
    await admin.post('/invites', { expires_at: IN_YEAR_10000 }),
    await admin.post('/api-keys', { name: 'app', expires_at: IN_YEAR_10000 }),
    await admin.patch(`/users/${id}`, { expires_at: IN_YEAR_10000 }),
    await admin.patch(`/users/${id}`, { expires_at: '0000-01-01T00:00:00+12:00' }),
  ];
  for (const { body } of answers)
    expect(body.validation_errors?.field_errors).toEqual({ expires_at: [expect.any(String)] });
  expect((await ok(admin.post('/invites', { expires_at: '9999-12-31T23:59:59Z' }))).expires_at).toMatch(/^9999-/);
});

test('such a time in an imported file is not a date', () => {
  expect(parseDate(IN_YEAR_10000, 'dmy')).toBeUndefined();
  expect(parseDate('9999-12-31', 'dmy')).toBe(Date.UTC(9999, 11, 31));
});
