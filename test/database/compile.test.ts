import { globSync } from 'node:fs';
import { resolve } from 'node:path';
import { eq, getTableColumns, inArray, sql, Table } from 'drizzle-orm';
import { expect, test } from 'vitest';
import { users } from '../../src/core/model/users/users.sql.ts';
import { compile } from '../../src/db/compile.ts';
import { connect } from '../../src/db/connection.ts';
import { combine, db } from '../../src/db/query.ts';
import { selectAll, selectOne } from '../../src/db/select.ts';
import { startDatabase } from '../support/database.ts';

async function connection(options) {
  const { vars } = await startDatabase(options);
  return connect(vars.TURSO_DATABASE_URL, vars.TURSO_AUTH_TOKEN);
}

test('text is never part of a statement, and a repeated value is sent once', () => {
  const name = "x'); drop table users; -- ?1";
  const update = db
    .update(users)
    .set({ name, approved_at: new Date(5), email: null })
    .where(sql`${inArray(users.name, [name, '5'])} and ${users.id} = ${sql.placeholder('id')} and ${5}`);
  expect(compile(update, { id: '7' })).toEqual({
    text: 'update users set "name" = ?, "email" = null, "approved_at" = ? where users.name in (?1, ?) and users.id = ? and ?2',
    values: [name, 5, '5', '7'],
  });
  expect(compile(eq(users.id, ['a', 'b']))).toEqual({ text: 'users.id = ?', values: [['a', 'b']] });
  expect(() => compile(update)).toThrow('The placeholder id has no value');
});

test.each([undefined, 'adapter'])('repeated values reach the right places (%s)', async (engine) => {
  const fields = {
    a: sql`${'x'}`,
    b: sql`${1}`,
    c: sql`${'x'}`,
    d: sql`${'1'}`,
    e: sql`${null}`,
    f: sql`${1}`,
    g: sql`${'y'}`,
  };
  const row = await (await connection(engine && { engine })).read(selectOne(fields));
  expect(row).toEqual({ a: 'x', b: 1, c: 'x', d: '1', e: null, f: 1, g: 'y' });
});

test('no table or column has a name that needs quotes', async () => {
  const modules = await Promise.all(globSync('src/**/*.sql.ts').map((file) => import(resolve(file))));
  const tables = modules.flatMap(Object.values).filter((value) => value instanceof Table);
  expect(tables.length).toBeGreaterThan(30);
  const everyColumn = tables.map((table) => selectAll(getTableColumns(table), { from: table, where: sql`rowid = 0` }));
  const found = await (await connection()).read(combine({ ...everyColumn }));
  expect(Object.values(found).flat()).toEqual([]);
});
