import { readMigration } from '../src/cli/migrate.ts';
import { connect } from '../src/db/connection.ts';
import { MIGRATIONS } from '../src/db/migrations.ts';
import { writes } from '../src/db/query.ts';
import { sleep } from '../src/sleep.ts';
import { addCommunity } from './community.ts';
import { startDatabase } from './database.ts';
import { tempDir } from './harness.ts';
import { elapsedMs, printTable } from './timing.ts';

/** Times each migration of a large community that the first release stored. sqld ends a transaction after 5 s. */
export async function migrations(): Promise<void> {
  const { database, url, close } = await startDatabase(tempDir);
  const apply = (name: string) => connect(url, undefined).runIgnoringPauses(writes(readMigration(name)));
  const [first = '', ...later] = MIGRATIONS;
  await apply(first);
  database.exec(`insert into users (id, name, email, role, status_nonce, created_at, approved_at)
    values ('1', 'root', 'root@example.com', 'admin', 'x', 1, 1)`);
  addCommunity(database, '1', 100_000);
  // Seeding blocked the event loop. Give it time to notice the connections that closed in the meantime.
  await sleep(200);
  const lines: unknown[][] = [];
  for (const name of later) lines.push([name, await elapsedMs(() => apply(name))]);
  printTable('Migrating 100,000 members and 1,000,000 invites', ['Migration', 'Time, ms'], lines);
  await close();
}
