import type { Command } from '../command.ts';
import { migrate, openDatabase } from '../database.ts';
import { loadProject } from '../project.ts';

export default {
  summary: 'Apply the migrations to TURSO_DATABASE_URL, or to the local database',
  async run() {
    const database = await openDatabase(loadProject());
    const applied = await migrate(database.connection);
    for (const name of applied) console.log(`Applied ${name}.`);
    console.log(`The ${database.isLocal ? 'local ' : ''}database is up to date.`);
    database.close();
  },
} satisfies Command;
