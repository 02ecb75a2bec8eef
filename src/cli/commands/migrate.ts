import type { Command } from '../command.ts';
import { withDatabase } from '../database.ts';
import { migrate } from '../migrate.ts';
import { loadProject } from '../project.ts';

export default {
  summary: 'Apply pending migrations to the database at TURSO_DATABASE_URL, or to the local database',
  run: () =>
    withDatabase(loadProject(), 'create', async ({ connection, isLocal }) => {
      for (const name of await migrate(connection)) console.log(`Applied ${name}.`);
      console.log(`The ${isLocal ? 'local ' : ''}database is up to date.`);
    }),
} satisfies Command;
