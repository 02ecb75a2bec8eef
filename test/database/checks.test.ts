import { sql } from 'drizzle-orm';
import { describe, expect, inject, test } from 'vitest';
import { abortUnless } from '../../src/db/checks.ts';
import { connect } from '../../src/db/connection.ts';
import { writes } from '../../src/db/query.ts';
import { startDatabase } from '../support/database.ts';

const note = (name) => sql`insert into switches (name, value) values (${name}, 1)`;
const check = (name, holds, ...writesOnFailure) =>
  abortUnless(sql`${holds}`, () => new Error(`${name} failed`), writesOnFailure);

describe.for(['sqld', 'adapter'])('%s', (engine) => {
  const onEngine = test.skipIf(engine === 'sqld' && !inject('sqld'));

  /** Sends one batch, and returns its error and the notes that it left. */
  async function send(...statements) {
    const db = await startDatabase({ engine });
    const connection = connect(db.vars.TURSO_DATABASE_URL, db.vars.TURSO_AUTH_TOKEN);
    const error = await connection.write(writes(statements)).catch(({ code, message }) => code ?? message);
    expect(db.trips).toHaveLength(1);
    // It would wait for the write lock if the batch had left its transaction open.
    await connection.write(writes(sql`delete from attempts where key = ''`));
    return { error, notes: db.all('select name from switches order by name').map(({ name }) => name) };
  }

  onEngine('a batch whose checks pass commits its writes, and not theirs', async () => {
    expect(await send(note('a'), check('first', true, note('refused')), note('b'))).toEqual({ notes: ['a', 'b'] });
  });

  onEngine('a failed check undoes the batch and commits its own writes, in the same round trip', async () => {
    expect(await send(note('a'), check('first', false, note('x'), note('y')), note('b'))).toEqual({
      error: 'first failed',
      notes: ['x', 'y'],
    });
  });

  onEngine('only the first check to fail commits anything, and null fails', async () => {
    const checks = [check('a', true, note('a')), check('b', null, note('b')), check('c', false, note('c'))];
    expect(await send(...checks)).toEqual({ error: 'b failed', notes: ['b'] });
  });

  onEngine('a check that is never reached commits nothing', async () => {
    expect(await send(check('first', false), check('second', false, note('x')))).toEqual({
      error: 'first failed',
      notes: [],
    });
    expect(await send(note('a'), note('a'), check('later', false, note('x')))).toEqual({
      error: 'UNAVAILABLE',
      notes: [],
    });
  });

  onEngine('a refusal whose writes fail is not reported as a plain refusal', async () => {
    expect(await send(check('first', false, note('x'), note('x')))).toEqual({ error: 'UNAVAILABLE', notes: [] });
  });
});
