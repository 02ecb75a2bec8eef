import Database from 'libsql';

/** Tables that stay small however large the community gets. */
const SMALL =
  /^(switches|setting_overrides|logos|pauses|migrations|boards|destinations|webhooks|apps|groups|signing_keys|target|sqlite_master|t)$/;

const explained = new Set();

const copies = new Map();

const DEFINITIONS = "select sql from sqlite_master where sql is not null and name not like 'sqlite_%' order by rowid";

export const schemaOf = (database) => database.prepare(DEFINITIONS).raw().all().join(';\n');

/** An empty database with the same schema. After an `explain`, libsql leaves its connection on a stale snapshot. */
function emptyCopyOf(database) {
  const schema = schemaOf(database);
  if (!copies.has(schema)) {
    copies.set(schema, new Database(':memory:'));
    copies.get(schema).exec(schema);
  }
  return copies.get(schema);
}

/** The steps of a statement's plan that read the whole of a table that grows. */
export function scansIn(database, sql) {
  const plan = emptyCopyOf(database)
    .prepare(`explain query plan ${sql}`)
    .raw()
    .all()
    .map((step) => step[3]);
  // The first page of a list walks an index in its order, and stops.
  const isFirstPage = /order by [^()]+ limit \S+$/.test(sql) && !plan.includes('USE TEMP B-TREE FOR ORDER BY');
  const derived = plan.flatMap((step) => /^(?:CO-ROUTINE|MATERIALIZE) (\S+)/.exec(step)?.[1] ?? []);
  return plan.filter((step) => {
    const [, name] = /^SCAN (\S+)/.exec(step) ?? [];
    if (/AUTOMATIC/.test(step)) return !derived.includes(step.split(' ')[1]);
    if (
      !name ||
      SMALL.test(name) ||
      derived.includes(name) ||
      /CONSTANT ROW|VIRTUAL TABLE|INDEX suspensions_own/.test(step)
    )
      return false;
    return !(isFirstPage && /USING (COVERING )?INDEX/.test(step));
  });
}

/** The statements of a round trip's body, each as `{ sql, args }`. */
export const statementsIn = ({ requests }) =>
  requests.flatMap(({ batch }) => batch?.steps.map(({ stmt }) => stmt) ?? []);

/** Reads the plan of each statement in these round trips that no test has sent before. */
export function scansOfNewStatements(database, trips) {
  const statements = trips.flatMap((body) => statementsIn(JSON.parse(body)).flatMap(({ sql }) => sql ?? []));
  return statements.flatMap((sql) => {
    // Which parameters are repeats depends on their values, and does not change the plan.
    const key = sql.replaceAll(/\?\d+/g, '?');
    if (explained.has(key) || !/^\s*(with|select|insert|update|delete)/i.test(sql)) return [];
    explained.add(key);
    return scansIn(database, sql).map((step) => `${step} in: ${sql}`);
  });
}
