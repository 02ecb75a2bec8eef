import { mkdirSync } from 'node:fs';
import { siteIsSetUp } from '../../core/flows/registration/setup.ts';
import { MINUTE } from '../../settings/duration.ts';
import { parseSettings } from '../../settings/parse.ts';
import type { Flags } from '../command.ts';
import { openDatabase } from '../database.ts';
import { requireMigrated } from '../migrate.ts';
import type { Project, Vars } from '../project.ts';
import { findOtherKeyWarning, refuseToReplaceLostKey } from '../secret-key.ts';
import { getOrCreateSecret, setupInstructions } from '../secrets.ts';
import { bundleWorker } from '../wrangler.ts';
import { watchDisk } from './disk.ts';
import { exposureOf, exposureWarnings, hostInUrl } from './exposure.ts';
import { startFrontServer } from './front-server.ts';
import { shieldWorkerd, watchForEnd } from './lifetime.ts';
import { createPasswordPool } from './password-pool.ts';
import { freePort } from './port.ts';

interface ServeOptions {
  flags?: Flags;
  hostname?: string;
  /** Fills the database, and returns login instructions. */
  seed?(vars: Vars): Promise<string>;
  /** Leaves out the log's line for each request and job. Errors and emails are still printed. */
  quiet?: boolean;
}

/** Runs a project locally until the process is stopped. */
export async function serve(
  project: Project,
  { flags = {}, hostname = '127.0.0.1', seed, quiet }: ServeOptions = {},
): Promise<void> {
  const { configPath, entry } = project;
  const exposure = exposureOf(project.vars);
  const { host, isPublic, listensBeyondLoopback } = exposure;
  const port = await freePort(project.vars.PORT ?? '8787', host);
  const hasFrontServer = isPublic || host !== '127.0.0.1';
  const listensAt = `http://${hostInUrl(host)}:${port}`;
  const database = await openDatabase(project, 'create');
  await refuseToReplaceLostKey(project, database.connection, flags);
  const vars = {
    ...project.ownVars,
    PUBLIC_URL: listensBeyondLoopback || host === '127.0.0.1' ? `http://${hostname}:${port}` : listensAt,
    // A public server's log is kept, and emails hold private links.
    PRINT_MAIL: String(!isPublic),
    SECRET_KEY: getOrCreateSecret(project, 'SECRET_KEY'),
    SETUP_TOKEN: getOrCreateSecret(project, 'SETUP_TOKEN'),
    ...project.vars,
    ...database.vars,
  };
  const settings = parseSettings(vars);
  await requireMigrated(database);
  // The Worker's first cron trigger records its own key.
  const keyWarning = await findOtherKeyWarning(settings, database.connection);
  if (keyWarning) console.warn(`Warning: ${keyWarning}`);
  // Loading Miniflare takes as long as building the Worker, so they run in parallel.
  const [script, { runWorker }, loginHint] = await Promise.all([
    bundleWorker(configPath, entry),
    import('./worker.ts'),
    seed?.(vars),
  ]);

  mkdirSync(project.dataDir, { recursive: true, mode: 0o700 });
  shieldWorkerd(project.dataDir);
  const worker = await runWorker({
    configPath,
    script,
    vars,
    port: hasFrontServer ? 0 : port,
    passwordPool: await createPasswordPool(),
    onLog: (line) => (quiet && line.startsWith('{"level":"info"')) || console.log(line),
  });
  if (hasFrontServer) await startFrontServer(exposure, port, worker.origin);
  const fireCron = () =>
    worker.fireCron().catch(() => console.error('The cron trigger failed. It will run again in a minute.'));
  setInterval(fireCron, MINUTE);
  void fireCron();
  if (database.isLocal) watchDisk(project.dataDir, database.checkpoint);
  process.prependListener('exit', database.close);

  watchForEnd();

  // A passkey works only at PUBLIC_URL's own host name.
  const localUrl = settings.PUBLIC_URL === `http://localhost:${port}` ? settings.PUBLIC_URL : listensAt;
  console.log(`\n${settings.SITE_NAME} is running at ${localUrl}`);
  if (!database.isLocal)
    console.log('Using the database at TURSO_DATABASE_URL. Pass --local to use a local file instead.');
  if (!(await siteIsSetUp({ db: database.connection })))
    console.log(
      isPublic
        ? `Create the first admin at ${settings.PUBLIC_URL}/setup. To get a link with the token, run npx guestlist admin.`
        : setupInstructions(settings.PUBLIC_URL, vars.SETUP_TOKEN),
    );
  for (const warning of exposureWarnings(project.vars)) console.warn(`Warning: ${warning}`);
  if (loginHint) console.log(loginHint);
  console.log('Press Ctrl-C to stop.\n');
}
