import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, inject, onTestFinished } from 'vitest';
import { tooDeepStatements } from './depth.ts';
import { startEngine } from './engines.ts';
import { listen } from './http.ts';
import { takeMigratedEngine } from './migrated-engines.ts';
import { scansOfNewStatements, statementsIn } from './plans.ts';

/** All of the Worker's round trips, and those of the command that respect a pause. A backup may read whole tables. */
const mustUseIndexes = (headers, body) =>
  headers['user-agent'] !== 'node' ||
  /from pauses where (until is null|kind = 'restore'$)/.test(statementsIn(JSON.parse(body))[1]?.sql ?? '');

/**
 * A database behind a proxy that records round trips, and can delay, fail or rewrite them.
 * `fault(body)` may answer 'before' or 'after', to drop the connection before or after the batch runs.
 */
export async function startDatabase({
  migrated = true,
  engine: engineName = inject('engine'),
  keepsConnections = false,
} = {}) {
  const engine = await (migrated ? takeMigratedEngine : startEngine)(engineName);
  const send = keepsConnections ? engine.sendOnKeptConnection : engine.send;
  const { database } = engine;
  const token = randomUUID();
  const network = {
    delayMs: 0,
    fault: undefined,
    trips: [],
    requestTrips: [],
    rowsRead: 0,
    rowsWritten: 0,
    /** Without those that jobs and alarms write. */
    rowsWrittenByRequests: 0,
    rewrite: (body) => body,
  };
  const [allTrips, tripsToExplain] = [[], []];
  let isOpen = true;

  async function forward(request) {
    if (request.headers.authorization !== `Bearer ${token}`) return { status: 401 };
    if (request.method !== 'POST' || request.path !== '/v2/pipeline') return { status: 404 };
    const body = String(request.body);
    network.trips.push(body);
    if (!request.headers['x-background']) network.requestTrips.push(body);
    allTrips.push(body);
    if (mustUseIndexes(request.headers, body)) tripsToExplain.push(body);
    if (network.delayMs) await sleep(network.delayMs);
    const fault = await network.fault?.(body);
    if (fault === 'before' || !isOpen) return undefined;
    const { status, reply } = await send(network.rewrite(body));
    // Only sqld reports these.
    for (const [, rows] of reply.matchAll(/"rows_read":(\d+)/g)) network.rowsRead += Number(rows);
    for (const [, rows] of reply.matchAll(/"rows_written":(\d+)/g)) {
      network.rowsWritten += Number(rows);
      if (!request.headers['x-background']) network.rowsWrittenByRequests += Number(rows);
    }
    return fault ? undefined : { status, headers: { 'content-type': 'application/json' }, body: reply };
  }

  const proxy = await listen((request) => forward(request).catch(() => undefined));
  // Every test is also a test that no statement of the Worker's scans a table that grows, and that none is too deep.
  onTestFinished(async () => {
    isOpen = false;
    proxy.close();
    try {
      expect(network.isBroken || !migrated ? [] : scansOfNewStatements(database, tripsToExplain)).toEqual([]);
      expect(network.isBroken ? [] : tooDeepStatements(database, allTrips)).toEqual([]);
    } finally {
      await engine.close();
    }
  });

  const all = (sql, ...args) => database.prepare(sql).safeIntegers(false).all(args);
  return Object.assign(network, {
    engine: engine.name,
    vars: { TURSO_DATABASE_URL: proxy.origin, TURSO_AUTH_TOKEN: token },
    database,
    /** A write shows in the tables before its reply arrives and its rows are counted. */
    finishCounting: () => engine.finishSending().then(() => sleep(0)),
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
