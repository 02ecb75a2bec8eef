import { setTimeout as sleep } from 'node:timers/promises';
import { onTestFinished } from 'vitest';
import { serveDatabase } from '../../src/cli/local/database.ts';
import { migrate } from '../../src/cli/migrate.ts';
import { connect } from '../../src/db/connection.ts';

/** The real engine, behind a network that can be slow or fail. `fault(body)` may answer 'before' or 'after'. */
export async function startDatabase({ migrated = true } = {}) {
  const network = { delayMs: 0, fault: undefined, trips: [] };
  const server = await serveDatabase(':memory:', async (body, answer) => {
    network.trips.push(body);
    if (network.delayMs) await sleep(network.delayMs);
    const fault = await network.fault?.(body);
    const reply = fault === 'before' || answer();
    if (fault) throw new Error('The network failed');
    return reply;
  });
  onTestFinished(server.close);
  const connection = connect(server.vars.TURSO_DATABASE_URL, server.vars.TURSO_AUTH_TOKEN, fetch);
  if (migrated) await migrate(connection);

  const all = (sql, ...args) => server.database.prepare(sql).safeIntegers(false).all(args);
  return Object.assign(network, {
    vars: server.vars,
    connection,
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
