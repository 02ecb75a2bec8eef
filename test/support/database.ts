import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished } from 'vitest';
import { serveDatabase } from '../../src/cli/local/database.ts';
import { migrate } from '../../src/cli/migrate.ts';
import { connect } from '../../src/db/connection.ts';
import { scansOfNewStatements } from './plans.ts';

/** The real engine, behind a network that can be slow or fail. `fault(body)` may answer 'before' or 'after'. */
export async function startDatabase({ migrated = true } = {}) {
  const network = { delayMs: 0, fault: undefined, trips: [], rewrite: (body) => body };
  const server = await serveDatabase(':memory:', async (body, answer) => {
    network.trips.push(body);
    if (network.delayMs) await sleep(network.delayMs);
    const fault = await network.fault?.(body);
    const reply = fault === 'before' || answer(network.rewrite(body));
    if (fault) throw new Error('The network failed');
    return reply;
  });
  // Every test is also a test that no statement of the Worker's scans a table that grows.
  onTestFinished(() => {
    const ofTheWorker = network.trips.filter((body) =>
      /^[^}]*from pauses where (until is null|kind = 'restore'")/.test(body),
    );
    const scans = network.isBroken || !migrated ? [] : scansOfNewStatements(server.database, ofTheWorker);
    server.close();
    expect(scans).toEqual([]);
  });
  const connection = connect(server.vars.TURSO_DATABASE_URL, server.vars.TURSO_AUTH_TOKEN);
  if (migrated) await migrate(connection);

  const all = (sql, ...args) => server.database.prepare(sql).safeIntegers(false).all(args);
  return Object.assign(network, {
    vars: server.vars,
    connection,
    database: server.database,
    all,
    run: (sql, ...args) => server.database.prepare(sql).run(args),
    count: (from, ...args) => all(`select count(*) as n from ${from}`, ...args)[0].n,
    /** Every row of every table, as text. */
    dump: () =>
      JSON.stringify(
        all("select name from sqlite_master where type = 'table'").map(({ name }) => all(`select * from ${name}`)),
      ),
  });
}
