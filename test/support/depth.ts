import { DatabaseSync } from 'node:sqlite';
import { schemaOf, statementsIn } from './plans.ts';

/** Turso Cloud is reported to refuse an expression that is deeper than 100, though sqld allows 1,000. */
const MAX_DEPTH = 90;

const copies = new Map();
const checked = new Set();

/** SQLite adds up the depth of subqueries as it resolves names, so the copy needs the tables. */
function limitedCopyOf(database) {
  const schema = schemaOf(database);
  if (!copies.has(schema)) {
    copies.set(schema, new DatabaseSync(':memory:', { limits: { exprDepth: MAX_DEPTH } }));
    copies.get(schema).exec(schema);
  }
  return copies.get(schema);
}

/** The statements in these round trips that are too deep, among those that no test has sent before. */
export function tooDeepStatements(database, trips) {
  const statements = trips.flatMap((body) => statementsIn(JSON.parse(body)).flatMap(({ sql }) => sql ?? []));
  const unchecked = [...new Set(statements)].filter(
    (sql) => !checked.has(sql) && /^\s*(with|select|insert|update|delete)/i.test(sql),
  );
  const copy = unchecked.length && limitedCopyOf(database);
  return unchecked.flatMap((sql) => {
    try {
      copy.prepare(sql);
      checked.add(sql);
      return [];
    } catch (error) {
      // A migration or a restore can name what the database no longer has, or never got.
      return /^no such (table|column)|has no column/.test(error.message) ? [] : [`${error.message} in: ${sql}`];
    }
  });
}
