import { globSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { EVENT_TYPES, FEATURES } from '../src/core/features/all.ts';
import { compile } from '../src/db/compile.ts';
import { flattenStatements } from '../src/db/query.ts';
import { parseSettings } from '../src/settings/parse.ts';
import { startDatabase } from './support/database.ts';

/** They belong to src/db, and hold nothing about anyone. */
const DATABASE_TABLES = ['migrations', 'pauses', 'refusals'];

function tablesErasedBy(feature) {
  const settings = parseSettings({
    PUBLIC_URL: 'http://127.0.0.1',
    TURSO_DATABASE_URL: 'http://127.0.0.1',
    SECRET_KEY: 'k'.repeat(32),
  });
  const ctx = { settings, now: () => 0, personalSubscribers: ['mail'] };
  return flattenStatements(feature.erase?.(ctx, '1')).map(
    (statement) => /^(?:update|delete from) "?(\w+)/.exec(compile(statement, { changeId: '1' }).text)[1],
  );
}

test("every table is in a feature's erase, or in its notErased with the reason", async () => {
  const db = await startDatabase();
  const tables = db
    .all(
      "select name from sqlite_master where type = 'table' and name not glob 'sqlite_*' and name not glob 'libsql_*'",
    )
    .map(({ name }) => name);
  const erased = new Set(FEATURES.flatMap(tablesErasedBy));
  const notErased = FEATURES.flatMap((feature) => Object.keys(feature.notErased ?? {}));
  expect([...erased, ...notErased, ...DATABASE_TABLES].sort()).toEqual(tables.sort());
});

const exportsOf = async (pattern) =>
  (await Promise.all(globSync(pattern).map((file) => import(resolve(file))))).flatMap(Object.entries);

test('src/core/features/all.ts lists every feature', async () => {
  const declared = (await exportsOf('src/core/*/*/feature.ts')).filter(
    ([name]) => name !== 'defineFeature' && name.endsWith('Feature'),
  );
  expect(declared.filter(([, feature]) => !FEATURES.includes(feature)).map(([name]) => name)).toEqual([]);
  expect(declared).toHaveLength(FEATURES.length);
});

test('every event is declared by one feature, under a type of its own', async () => {
  const types = (await exportsOf('src/core/*/*/events.ts')).map(([, { type }]) => type);
  expect(types.sort()).toEqual([...new Set(EVENT_TYPES)]);
});

test('no two features use one key in the data export or in the stats', () => {
  for (const part of ['exports', 'waiting']) {
    const keys = FEATURES.flatMap((feature) => Object.keys(feature[part] ?? {}));
    expect(keys).toEqual([...new Set(keys)]);
  }
});

test('the waitlist is named in only seven files that are not its own, and in the list of console settings', () => {
  const isGeneratedOrDemo = /^src\/(client|wording\/(phrases|released-keys))|demo/;
  const shared = globSync('src/**/*.{ts,tsx}').filter(
    (file) => !/waitlist/.test(file) && !isGeneratedOrDemo.test(file) && /waitlist/i.test(readFileSync(file, 'utf8')),
  );
  expect(
    shared.filter((file) => file !== 'src/core/features/site-settings/shapes.ts').length,
    shared.join(),
  ).toBeLessThanOrEqual(7);
});
