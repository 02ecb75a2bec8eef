// The same cases run on sqld and on the embedded adapter, to show that `npm start` behaves as production does.
import { createClient } from '@libsql/client/http';
import { describe, expect, inject, test } from 'vitest';
import { startDatabase } from '../support/database.ts';

const MAX_VALUE = 5_000_000;
const MAX_RESPONSE = 10_000_000;

/** 'ok', or the error's code, with the index of the statement if the error names one. */
const outcome = (call) =>
  call.then(
    () => 'ok',
    ({ code, statementIndex }) => (statementIndex === undefined ? code : `${code} at ${statementIndex}`),
  );

describe.for(['sqld', 'adapter'])('%s', (engine) => {
  const onEngine = test.skipIf(engine === 'sqld' && !inject('sqld'));

  async function open() {
    const db = await startDatabase({ engine, migrated: false });
    const client = createClient({ url: db.vars.TURSO_DATABASE_URL, authToken: db.vars.TURSO_AUTH_TOKEN });
    await client.execute('create table notes (id integer primary key, title text unique check (title != 0), body)');
    const batch = (...statements) => client.batch(statements, 'deferred');
    return { db, client, batch, ids: () => db.all('select id from notes order by id').map(({ id }) => id) };
  }

  onEngine('each type of value comes back as it was sent', async () => {
    const { client } = await open();
    const values = [null, 0n, -1n, 9_007_199_254_740_991n, 1.5, '', 'Zoë "🎉"\n\\', new Uint8Array([0, 255, 7])];
    const found = [];
    for (const value of values) {
      const { rows } = await client.execute('insert into notes (body) values (?) returning typeof(body), body', [
        value,
      ]);
      found.push([rows[0][0], rows[0][1] instanceof ArrayBuffer ? [...new Uint8Array(rows[0][1])] : rows[0][1]]);
    }
    expect(found).toEqual([
      ['null', null],
      ['integer', 0],
      ['integer', -1],
      ['integer', Number.MAX_SAFE_INTEGER],
      ['real', 1.5],
      ['text', ''],
      ['text', values[6]],
      ['blob', [0, 255, 7]],
    ]);
  });

  onEngine('a batch sees its own writes, and reports columns and changed rows', async () => {
    const { batch } = await open();
    const results = await batch(
      'insert into notes (id) values (1), (2), (3)',
      'update notes set body = id where id > 1 returning id',
      'delete from notes where id = 9',
      'select id, body as text from notes where id = 3',
    );
    expect(results.slice(0, 3).map(({ rowsAffected }) => rowsAffected)).toEqual([3, 2, 0]);
    expect(results[3]).toMatchObject({ columns: ['id', 'text'], columnTypes: ['INTEGER', ''], rowsAffected: 0 });
    expect(results[3].rows).toEqual([{ id: 3, text: 3 }]);
  });

  onEngine('a failed statement is named by its index, and rolls the batch back', async () => {
    const { batch, ids } = await open();
    const failures = {
      "insert into notes (title) values ('first')": 'SQLITE_CONSTRAINT at 1',
      'insert into notes (title) values (0)': 'SQLITE_CONSTRAINT at 1',
      'insert into notes (id) values (1)': 'SQLITE_CONSTRAINT at 1',
      'select * from missing': 'SQLITE_UNKNOWN at 1',
      "select json('{')": 'SQLITE_UNKNOWN at 1',
    };
    for (const [statement, expected] of Object.entries(failures)) {
      const call = batch("insert into notes values (1, 'first', null)", statement, 'insert into notes (id) values (2)');
      expect(await outcome(call), statement).toBe(expected);
    }
    expect(ids()).toEqual([]);
  });

  onEngine('of many batches at once that want the same row, one gets it', async () => {
    const { batch, ids } = await open();
    const take = (id) =>
      batch(`insert into notes (id) values (${id})`, `update notes set title = 'a' where id = ${id}`);
    const outcomes = await Promise.all(Array.from({ length: 20 }, (_, id) => outcome(take(id))));
    expect(outcomes.toSorted()).toEqual([...Array(19).fill('SQLITE_CONSTRAINT at 1'), 'ok']);
    expect(ids()).toHaveLength(1);
  });

  onEngine('a transaction that is left open is rolled back', async () => {
    const { db, batch, ids } = await open();
    const requests = ['begin', 'insert into notes (id) values (1)'].map((sql) => ({ type: 'execute', stmt: { sql } }));
    await fetch(`${db.vars.TURSO_DATABASE_URL}/v2/pipeline`, {
      method: 'POST',
      headers: { authorization: `Bearer ${db.vars.TURSO_AUTH_TOKEN}` },
      body: JSON.stringify({ requests: [...requests, { type: 'close' }] }),
    });
    await batch('insert into notes (id) values (2)');
    expect(ids()).toEqual([2]);
  });

  onEngine('a statement follows changes to the schema, and so does the limit on rows', async () => {
    const { batch } = await open();
    const columns = async () => (await batch('select * from notes'))[0].columns;
    expect(await columns()).toEqual(['id', 'title', 'body']);
    await batch('alter table notes drop column body', 'alter table notes add column more');
    expect(await columns()).toEqual(['id', 'title', 'more']);
    const tooBig = `insert into notes (more) values (zeroblob(${MAX_VALUE + 1}))`;
    expect(await outcome(batch(tooBig))).toBe('SQLITE_TOOBIG at 0');
    expect(await outcome(batch('drop table notes', 'select * from missing'))).toBe('SQLITE_UNKNOWN at 1');
    expect(await outcome(batch(tooBig))).toBe('SQLITE_TOOBIG at 0');
  });

  onEngine('an argument may have 5,000,000 bytes', async () => {
    const { batch, ids } = await open();
    const send = (value) =>
      outcome(batch('insert into notes default values', { sql: 'select length(?)', args: [value] }));
    expect(await send(`${'é'.repeat(MAX_VALUE / 2)}x`)).toBe('ARGS_INVALID at 1');
    expect(await send(new Uint8Array(MAX_VALUE + 1))).toBe('ARGS_INVALID at 1');
    expect(ids()).toEqual([]);
    expect(await send('é'.repeat(MAX_VALUE / 2))).toBe('ok');
  });

  onEngine('a value in a result may have 5,000,000 bytes', async () => {
    const { batch } = await open();
    expect(await outcome(batch(`select zeroblob(${MAX_VALUE})`))).toBe('ok');
    expect(await outcome(batch('select 1', `select zeroblob(${MAX_VALUE + 1})`))).toBe('SQLITE_TOOBIG at 1');
  });

  // sqld also counts the few bytes of the row's header.
  onEngine('a stored row may have about 5,000,000 bytes, in all its columns together', async () => {
    const { batch, ids } = await open();
    const insert = (id, bytes) => `insert into notes values (${id}, hex(randomblob(1000)), zeroblob(${bytes - 2000}))`;
    expect(await outcome(batch(insert(1, MAX_VALUE - 20)))).toBe('ok');
    expect(await outcome(batch(insert(2, 2000), insert(3, MAX_VALUE + 1)))).toBe('SQLITE_TOOBIG at 1');
    expect(await outcome(batch('update notes set title = title || title'))).toBe('SQLITE_TOOBIG at 0');
    expect(ids()).toEqual([1]);
  });

  onEngine('the results of a batch may have 10,000,000 bytes, and a larger one is rolled back', async () => {
    const { batch, ids } = await open();
    await batch(`insert into notes values (1, 'é"', 1.5)`);
    const send = (bytes) =>
      batch(
        'insert into notes (id) values (2)',
        'select id, title, body, null as empty from notes where id = 1',
        'select hex(zeroblob(2000000)) as a, zeroblob(4000000) as b',
        `select zeroblob(${bytes}) as c`,
      );
    // The names and types of the columns count, and so does the JSON around each value but a blob.
    const room = MAX_RESPONSE - 8_000_000 - 354;
    expect(await outcome(send(room + 1))).toBe('RESPONSE_TOO_LARGE');
    expect(ids()).toEqual([1]);
    expect(await outcome(send(room))).toBe('ok');
    expect(ids()).toEqual([1, 2]);
  });
});
