import { siteIsSetUp } from '../../core/accounts/setup.ts';
import { MINUTE } from '../../settings/duration.ts';
import { parseSettings } from '../../settings/parse.ts';
import { openDatabase } from '../database.ts';
import { requireMigrated } from '../migrate.ts';
import type { Project, Vars } from '../project.ts';
import { getOrCreateSecret, setupInstructions } from '../secrets.ts';
import { bundleWorker } from '../wrangler.ts';
import { freePort } from './port.ts';

/** Runs a project on this machine until the process is told to stop. `prepare` fills its database, and says how to get in. */
export async function serve(project: Project, prepare?: (vars: Vars) => Promise<string>): Promise<void> {
  const { configPath, entry } = project;
  const port = await freePort(project.vars.PORT ?? '8787');
  const database = await openDatabase(project, 'create');
  const vars = {
    PUBLIC_URL: `http://127.0.0.1:${port}`,
    PRINT_MAIL: 'true',
    SECRET_KEY: getOrCreateSecret(project, 'SECRET_KEY'),
    SETUP_TOKEN: getOrCreateSecret(project, 'SETUP_TOKEN'),
    ...project.vars,
    ...database.vars,
  };
  const settings = parseSettings(vars);
  await requireMigrated(database);
  // Miniflare takes as long to load as the Worker does to build.
  const [script, { runWorker }, welcome] = await Promise.all([
    bundleWorker(configPath, entry),
    import('./worker.ts'),
    prepare?.(vars),
  ]);

  const worker = await runWorker({
    configPath,
    script,
    vars,
    port,
    onLog: console.log,
  });
  const fireCron = () =>
    worker.fireCron().catch(() => console.error('The cron trigger failed. It runs again in a minute.'));
  setInterval(fireCron, MINUTE);
  void fireCron();
  setInterval(database.checkpoint, MINUTE);
  process.prependListener('exit', database.close);

  // Miniflare ends workerd on exit and on signals. A parent that is killed sends none, so watch for that too.
  const parent = process.ppid;
  setInterval(() => process.ppid !== parent && process.exit(), 500);

  console.log(`\n${settings.SITE_NAME} is running at ${worker.origin}`);
  if (!database.isLocal) console.log('It uses the database at TURSO_DATABASE_URL. With --local, it uses a file here.');
  if (!(await siteIsSetUp({ db: database.connection })))
    console.log(setupInstructions(settings.PUBLIC_URL, vars.SETUP_TOKEN));
  if (welcome) console.log(welcome);
  console.log('Press Ctrl-C to stop.\n');
}
