import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { toBase32 } from '../src/core/engine/secrets.ts';
import { normalizeCode } from '../src/core/engine/typed-text.ts';
import { extractCode } from '../src/core/model/invites/codes.ts';
import { parseDate } from '../src/csv/dates.ts';
import { EMAIL_HEADER } from '../src/csv/headers.ts';
import { readTable } from '../src/csv/table.ts';
import { idGenerator, isId } from '../src/db/ids.ts';
import { pageInput } from '../src/db/paging.ts';
import { parseDuration } from '../src/settings/duration.ts';
import { parseSettings, SettingsError } from '../src/settings/parse.ts';
import { SETTING_NAMES } from '../src/settings/schema.ts';
import { ok } from './support/caller.ts';
import { startSite } from './support/site.ts';

const forAll = (...property) =>
  fc.assert(fc.property(...property), { seed: Number(process.env.SEED ?? 1), numRuns: 300 });

const anyText = fc.oneof(fc.string({ unit: 'binary' }), fc.string(), fc.stringMatching(/^[\d.,;"\t\r\n a-zM@/:-]*$/));
const BASE = { PUBLIC_URL: 'https://example.com', TURSO_DATABASE_URL: 'libsql://db', SECRET_KEY: 'k'.repeat(32) };

test('any value for any setting either parses, or gives an error that names the setting and does not leak the secret key', async () => {
  await forAll(fc.constantFrom(...SETTING_NAMES), anyText, (name, text) => {
    try {
      expect(parseSettings({ ...BASE, [name]: text })[name]).not.toBeNaN();
    } catch (error) {
      expect(error).toBeInstanceOf(SettingsError);
      for (const problem of error.problems) expect(SETTING_NAMES).toContain(/^\w+/.exec(problem)[0]);
      if (name === 'SECRET_KEY' && text.length > 8) expect(error.message).not.toContain(text);
    }
  });
  await forAll(
    fc
      .constantFrom('true', '1', 'yes', 'on', 'false', '0', 'no', 'off')
      .chain((word) => fc.tuple(fc.constant(word), fc.mixedCase(fc.constant(word)))),
    ([word, typed]) => {
      expect(parseSettings({ ...BASE, WAITLIST: ` ${typed} ` }).WAITLIST).toBe(/true|1|yes|on/.test(word));
    },
  );
});

test('a duration is its number times its unit, and other text is rejected or gives a non-negative integer', async () => {
  const UNITS = Object.entries({
    s: 1e3,
    seconds: 1e3,
    m: 6e4,
    minutes: 6e4,
    h: 36e5,
    hours: 36e5,
    d: 864e5,
    days: 864e5,
    w: 6048e5,
  });
  await forAll(fc.nat(5000), fc.constantFrom(...UNITS), fc.constantFrom('', ' '), (n, [unit, ms], gap) => {
    expect(parseDuration(`${n}${gap}${unit}`)).toBe(n * ms);
    expect([parseDuration(`-${n}${unit}`), parseDuration(String(n))]).toEqual([undefined, undefined]);
  });
  await forAll(anyText, (text) => {
    const ms = parseDuration(text) ?? 0;
    return Number.isSafeInteger(ms) && ms >= 0;
  });
});

test('a code is found however it is typed or pasted, and no two generated codes look alike', async () => {
  const ctx = { settings: parseSettings(BASE) };
  const codes = fc.uint8Array({ minLength: 6, maxLength: 32 }).map(toBase32);
  const typed = codes.chain((code) =>
    fc.tuple(
      fc.constant(code),
      fc.mixedCase(fc.constantFrom(code, code.replaceAll('0', 'o').replaceAll('1', 'l'), code.replaceAll('1', 'i'))),
    ),
  );
  await forAll(
    typed,
    fc.constantFrom('{}', '  {} ', 'https://example.com/invite/{}?utm=1', 'https://old.example/auth/register?code={}'),
    ([code, text], wrapper) => {
      expect(normalizeCode(extractCode(ctx, wrapper.replace('{}', text)))).toBe(code);
    },
  );
  await forAll(
    anyText,
    (text) => normalizeCode(normalizeCode(extractCode(ctx, text))) === normalizeCode(extractCode(ctx, text)),
  );
});

test('a CSV file parses with any delimiter, line ending and encoding, and any bytes give rows or a validation error', async () => {
  const notes = fc.array(
    fc.string({ unit: fc.constantFrom(...'ab é😀,;\t|"\n'), minLength: 1 }).map((text) => `n${text}n`),
    { minLength: 1 },
  );
  await forAll(
    notes,
    fc.constantFrom(',', ';', '\t'),
    fc.constantFrom('\n', '\r\n'),
    fc.constantFrom('utf8', 'utf16le'),
    (values, delimiter, end, encoding) => {
      const lines = [
        ['email', 'note'],
        ...values.map((note, n) => [`a${n}@example.com`, `"${note.replaceAll('"', '""')}"`]),
      ];
      const file = Buffer.from(`\ufeff${lines.map((cells) => cells.join(delimiter)).join(end)}`, encoding);
      expect(readTable(file, { email: EMAIL_HEADER, note: [/^note$/] }).records).toEqual(
        values.map((note, n) => ({ row: n + 2, email: `a${n}@example.com`, note })),
      );
    },
  );
  await forAll(fc.oneof(fc.uint8Array(), anyText), (file) => {
    try {
      readTable(file, { email: EMAIL_HEADER });
    } catch (error) {
      expect(error).toMatchObject({ code: 'VALIDATION_FAILED' });
    }
  });
});

test('a date in any common format parses to the same time', async () => {
  await forAll(fc.integer({ min: 1e9, max: 3e9 }), (seconds) => {
    const date = new Date(seconds * 1000);
    const inUtc = (locale) => date.toLocaleString(locale, { timeZone: 'UTC' });
    const written = [
      [date.toISOString()],
      [date.toUTCString()],
      [String(seconds)],
      [inUtc('en-US'), 'mdy'],
      [inUtc('en-GB')],
      [inUtc('de')],
    ];
    for (const [text, order = 'dmy'] of written) expect(parseDate(text, order), text).toBe(date.getTime());
  });
});

test('ids sort in creation order whatever the clock does, and only ids are valid cursors', async () => {
  await forAll(
    fc.array(fc.integer({ min: Date.UTC(2024, 0), max: Date.UTC(2080, 0) })),
    fc.uint8Array({ minLength: 3, maxLength: 3 }),
    (timestamps, randomBytes) => {
      const clock = timestamps.values();
      const newId = idGenerator(
        () => clock.next().value,
        () => randomBytes,
      );
      const ids = timestamps.map(() => newId());
      expect([...new Set(ids)].sort()).toEqual(ids);
      for (const cursor of ids) expect(pageInput.parse({ cursor }).cursor).toBe(cursor);
    },
  );
  await forAll(anyText, (cursor) => pageInput.safeParse({ cursor }).success === isId(cursor));
});

test('following cursors gives each row once, at any page size', async () => {
  const site = await startSite();
  const { invites } = await ok(site.admin.post('/invites/bulk', { count: 12 }));
  const property = fc.property(fc.array(fc.integer({ min: 1, max: 13 }), { minLength: 12 }), async (limits) => {
    const seen = [];
    for (let cursor = ''; cursor !== null; ) {
      const page = await ok(site.admin.get(`/invites?limit=${limits[seen.length]}${cursor && `&cursor=${cursor}`}`));
      seen.push(...page.invites.map(({ id }) => id));
      cursor = page.next_cursor;
    }
    expect(seen).toEqual(invites.map(({ id }) => id).reverse());
  });
  await fc.assert(property, { seed: 1, numRuns: 15 });
});
