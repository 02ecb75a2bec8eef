// Starting and migrating an engine takes longer than many tests do, so one is emptied and handed on.
import { readdirSync, readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { startEngine } from './engines.ts';

const MIGRATIONS = readdirSync('migrations')
  .filter((file) => file.endsWith('.sql'))
  .sort()
  .flatMap((file) => [
    ...readFileSync(`migrations/${file}`, 'utf8').split('--> statement-breakpoint'),
    `insert into migrations values ('${file.replace('.sql', '')}', 0)`,
  ]);

/** sqld's logs only grow, and are kept in memory. */
const MAX_USES = 20;

const idle = [];

async function runAll(engine, statements) {
  const requests = ['begin', ...statements, 'commit'].map((sql) => ({ type: 'execute', stmt: { sql } }));
  const { status, reply } = await engine.send(JSON.stringify({ requests: [...requests, { type: 'close' }] }));
  expect(status, reply).toBe(200);
  expect(JSON.parse(reply).results.flatMap(({ error }) => error ?? [])).toEqual([]);
}

const firstColumn = ({ database }, sql) => database.prepare(sql).raw().all().flat();
const schemaOf = (engine) =>
  firstColumn(engine, 'select sql from sqlite_master union all select sql from sqlite_temp_master').join();

/** Does what `guestlist migrate` does to an empty database, without starting the command. */
async function startMigrated(name) {
  const engine = await startEngine(name);
  await runAll(engine, MIGRATIONS);
  const tables = firstColumn(engine, "select name from sqlite_master where type = 'table'");
  // Migrations write a few rows, which an emptied database needs again.
  const inserts = tables.flatMap((table) => {
    const columns = firstColumn(engine, `select '"' || name || '"' from pragma_table_info('${table}')`);
    const values = columns.map((column) => `quote(${column})`).join(" || ',' || ");
    return firstColumn(engine, `select ${values} from "${table}"`).map(
      (row) => `insert into "${table}" (${columns}) values (${row})`,
    );
  });
  const reset = [...tables.map((table) => `delete from "${table}"`), ...inserts];
  return { engine, reset, schema: schemaOf(engine), uses: 0 };
}

/** An engine with the tables and rows of a new site. Closing it hands it on, unless the test changed its schema. */
export async function takeMigratedEngine(name) {
  const at = idle.findIndex(({ engine }) => engine.name === name);
  const taken = at < 0 ? await startMigrated(name) : idle.splice(at, 1)[0];
  const { engine, reset, schema } = taken;
  return {
    ...engine,
    async close() {
      await engine.finishSending();
      if (++taken.uses === MAX_USES || schemaOf(engine) !== schema) return engine.close();
      await runAll(engine, reset);
      idle.push(taken);
    },
  };
}
