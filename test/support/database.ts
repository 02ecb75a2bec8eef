import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished } from 'vitest';
import { startEngine } from './engines.ts';
import { scansOfNewStatements, statementsIn } from './plans.ts';

const MIGRATIONS = readdirSync('migrations')
  .filter((file) => file.endsWith('.sql'))
  .sort()
  .flatMap((file) => [
    ...readFileSync(`migrations/${file}`, 'utf8').split('--> statement-breakpoint'),
    `insert into migrations values ('${file.replace('.sql', '')}', 0)`,
  ]);

/** The same tables without the steps that led to them, which halves the time. The first database gives them. */
let shortcut: string[] | undefined;

/** Does what `guestlist migrate` does to an empty database, without starting the command. */
async function migrate(engine) {
  const requests = ['begin', ...(shortcut ?? MIGRATIONS), 'commit'].map((sql) => ({ type: 'execute', stmt: { sql } }));
  const { reply } = await engine.send(JSON.stringify({ requests: [...requests, { type: 'close' }] }));
  expect(JSON.parse(reply).results.flatMap(({ error }) => error ?? [])).toEqual([]);
  shortcut ??= [
    ...engine.database
      .prepare('select sql from sqlite_master where sql is not null order by rowid')
      .all()
      .map(({ sql }) => sql),
    ...MIGRATIONS.filter((sql) => /^\s*insert/i.test(sql)),
  ];
}

/** All of the Worker's round trips, and those of the command that respect a pause. A backup may read whole tables. */
const mustUseIndexes = (headers, body) =>
  headers['user-agent'] !== 'node' ||
  /from pauses where (until is null|kind = 'restore'$)/.test(statementsIn(JSON.parse(body))[1]?.sql ?? '');

/**
 * A database behind a proxy that records round trips, and can delay, fail or rewrite them.
 * `fault(body)` may answer 'before' or 'after', to drop the connection before or after the batch runs.
 */
export async function startDatabase({ migrated = true, engine: engineName } = {}) {
  const engine = await startEngine(engineName);
  const { database } = engine;
  const token = randomUUID();
  const network = {
    delayMs: 0,
    fault: undefined,
    trips: [],
    requestTrips: [],
    rowsRead: 0,
    rowsWritten: 0,
    rewrite: (body) => body,
  };
  const tripsToExplain = [];

  async function forward(request, response) {
    if (request.headers.authorization !== `Bearer ${token}`) return response.writeHead(401).end();
    if (request.method !== 'POST' || request.url !== '/v2/pipeline') return response.writeHead(404).end();
    const body = await text(request);
    network.trips.push(body);
    if (!request.headers['x-background']) network.requestTrips.push(body);
    if (mustUseIndexes(request.headers, body)) tripsToExplain.push(body);
    if (network.delayMs) await sleep(network.delayMs);
    const fault = await network.fault?.(body);
    if (fault === 'before' || !proxy.listening) return response.destroy();
    const { status, reply } = await engine.send(network.rewrite(body));
    // Only sqld reports these.
    for (const [, rows] of reply.matchAll(/"rows_read":(\d+)/g)) network.rowsRead += Number(rows);
    for (const [, rows] of reply.matchAll(/"rows_written":(\d+)/g)) network.rowsWritten += Number(rows);
    if (fault) return response.destroy();
    response
      .writeHead(status, { 'content-type': 'application/json', 'content-length': Buffer.byteLength(reply) })
      .end(reply);
  }

  // Idle connections stay open, as closing one can race with the Worker's next request on it.
  const proxy = createServer({ keepAliveTimeout: 0 }, (request, response) =>
    forward(request, response).catch(() => response.destroy()),
  );
  // Every test is also a test that no statement of the Worker's scans a table that grows.
  onTestFinished(async () => {
    proxy.close().closeAllConnections();
    try {
      expect(network.isBroken || !migrated ? [] : scansOfNewStatements(database, tripsToExplain)).toEqual([]);
    } finally {
      await engine.close();
    }
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  if (migrated) await migrate(engine);

  const all = (sql, ...args) => database.prepare(sql).safeIntegers(false).all(args);
  return Object.assign(network, {
    engine: engine.name,
    vars: { TURSO_DATABASE_URL: `http://127.0.0.1:${proxy.address().port}`, TURSO_AUTH_TOKEN: token },
    database,
    all,
    run: (sql, ...args) => database.prepare(sql).run(args),
    count: (from, ...args) => all(`select count(*) as n from ${from}`, ...args)[0].n,
    /** Every row of every table, as text. */
    dump: () =>
      JSON.stringify(
        all("select name from sqlite_master where type = 'table'").map(({ name }) => all(`select * from ${name}`)),
      ),
  });
}
