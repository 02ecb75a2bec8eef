import { gzipSync } from 'node:zlib';
import { siteIsSetUp } from '../../core/accounts/setup.ts';
import { SettingsError } from '../../settings/parse.ts';
import type { Settings } from '../../settings/schema.ts';
import { sleep } from '../../sleep.ts';
import { CliError, type Command } from '../command.ts';
import { withDatabase } from '../database.ts';
import { heldSecrets, upload } from '../deploy/cloudflare.ts';
import { planUpload, type Upload, unfitToDeploy } from '../deploy/plan.ts';
import { registerCommands } from '../discord.ts';
import { errorMessage } from '../error-message.ts';
import { migrate, missingMigrations } from '../migrate.ts';
import { loadProject, type Project, settingsWithPlaceholders } from '../project.ts';
import { findSecret, generateSecret, setupInstructions } from '../secrets.ts';
import { saveSetting, settingsFile } from '../settings-file.ts';
import { findSiteError } from '../site-health.ts';
import { bundleWorker } from '../wrangler.ts';

/** A new address and a new version take a moment to reach every data centre. */
const HEALTH_WAITS_MS = [0, 1000, 2000, 4000, 8000, 15_000];

function showPlan({ vars }: Project, settings: Settings, { generate, secrets, variables }: Upload): void {
  const steps = [
    generate.length && `Generate ${generate.join(' and ')} into ${settingsFile()}, unless the Worker has them`,
    'Migrate the database',
    'Run wrangler deploy',
    variables.length && `With it, set the variables ${variables.join(', ')}`,
    secrets.length && `With it, add those that the Worker lacks of the secrets ${secrets.join(', ')}`,
    !vars.PUBLIC_URL && "Take the Worker's own address as PUBLIC_URL",
    settings.DISCORD_TOKEN && 'Register the slash commands',
    "Check the site's health, and print the set-up link",
  ];
  console.log(
    `A deploy would:\n${steps
      .filter(Boolean)
      .map((step, index) => `  ${index + 1}. ${step}.`)
      .join('\n')}`,
  );
}

async function build({ configPath, entry }: Project): Promise<void> {
  const bundle = await bundleWorker(configPath, entry);
  console.log(`The Worker builds, to ${Math.round(gzipSync(bundle).length / 1024)} KiB gzipped.`);
}

function keep(project: Project, name: string, value: string): void {
  saveSetting(name, value);
  project.vars[name] = value;
  console.log(`Saved ${name} in ${settingsFile()}.`);
}

async function publish(project: Project, held: string[]): Promise<string> {
  const plan = planUpload(project, held);
  if (plan.kept.length)
    console.log(`The Worker keeps its ${plan.kept.join(', ')}. To replace one, use npx wrangler secret put.`);
  // A community that moves here from the local database keeps its key, and so its links.
  for (const name of plan.generate) keep(project, name, findSecret(project, name) ?? generateSecret());
  const address = await upload(project, plan);
  if (project.vars.PUBLIC_URL) return new URL(project.vars.PUBLIC_URL).origin;
  if (!address || held.includes('PUBLIC_URL'))
    throw new CliError("Set PUBLIC_URL to the site's address, and run this again.");
  keep(project, 'PUBLIC_URL', address);
  await upload(project, planUpload(project, [...held, ...plan.secrets, ...plan.generate]));
  return address;
}

async function awaitHealth(publicUrl: string): Promise<void> {
  let fault: string | undefined;
  for (const wait of HEALTH_WAITS_MS) {
    await sleep(wait);
    fault = await findSiteError(publicUrl);
    if (!fault) return;
    if (!wait) console.log('Waiting for the site…');
  }
  throw new CliError(`It is deployed, but not well. ${fault}`);
}

export default {
  summary: 'Check the settings, migrate, deploy to Cloudflare and check the site. It never replaces a secret',
  flags: { 'dry-run': { description: 'Show the plan and build the bundle, with no account' } },
  async run({ flags }) {
    const project = loadProject();
    const settings = settingsWithPlaceholders(project);
    const unfit = unfitToDeploy(project, settings);
    if (unfit.length && !flags['dry-run']) throw new SettingsError(unfit);
    if (flags['dry-run']) {
      await build(project);
      showPlan(project, settings, planUpload(project, []));
      for (const problem of unfit) console.log(`Before that: ${problem}.`);
      return;
    }

    await withDatabase(project, 'fail', async ({ connection }) => {
      const missing = await missingMigrations(connection);
      const held = await heldSecrets(project);
      // Whatever would stop the upload should do so before the database is touched.
      planUpload(project, held);
      if (missing.length) await build(project);
      for (const name of await migrate(connection)) console.log(`Applied ${name}.`);
      const publicUrl = await publish(project, held);
      const notRegistered = settings.DISCORD_TOKEN && (await registerCommands(settings).catch(errorMessage));
      await awaitHealth(publicUrl);
      console.log(`\n${settings.SITE_NAME} is running at ${publicUrl}`);
      if (!(await siteIsSetUp({ db: connection }))) console.log(setupInstructions(publicUrl, project.vars.SETUP_TOKEN));
      if (notRegistered) throw new CliError(`The slash commands are not registered. ${notRegistered}`);
      if (settings.DISCORD_TOKEN) console.log('Run npm run doctor to check the Discord server.');
    });
  },
} satisfies Command;
