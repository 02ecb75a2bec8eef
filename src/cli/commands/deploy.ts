import { gzipSync } from 'node:zlib';
import { siteIsSetUp } from '../../core/flows/registration/setup.ts';
import { SettingsError } from '../../settings/parse.ts';
import type { Settings } from '../../settings/schema.ts';
import { sleep } from '../../sleep.ts';
import { CliError, type Command } from '../command.ts';
import { withDatabase } from '../database.ts';
import { listWorkerSecrets, upload } from '../deploy/cloudflare.ts';
import { checkBundleLimit, checkVariableLimits } from '../deploy/limits.ts';
import { dropUnusedSecrets } from '../deploy/own-secrets.ts';
import { findDeployErrors, planUpload, type UploadPlan } from '../deploy/plan.ts';
import { registerCommands } from '../discord.ts';
import { errorMessage } from '../error-message.ts';
import { migrate, missingMigrations } from '../migrate.ts';
import { loadProject, type Project, settingsWithPlaceholders } from '../project.ts';
import { findSecret, generateSecret, setupInstructions } from '../secrets.ts';
import { saveSetting, settingsFile } from '../settings-file.ts';
import { findSiteError } from '../site-health.ts';
import { bundleWorker } from '../wrangler.ts';

/** A new URL or version takes a moment to reach every Cloudflare data center. */
const HEALTH_CHECK_DELAYS_MS = [0, 1000, 2000, 4000, 8000, 15_000];

function showPlan({ vars }: Project, settings: Settings, { secretsToGenerate, secrets, variables }: UploadPlan): void {
  const steps = [
    secretsToGenerate.length &&
      `Generate ${secretsToGenerate.join(' and ')} and save to ${settingsFile()}, unless already set on the Worker`,
    'Migrate the database',
    'Run wrangler deploy',
    variables.length && `Upload these variables with it: ${variables.join(', ')}`,
    secrets.length && `Upload these secrets with it, unless already set on the Worker: ${secrets.join(', ')}`,
    !vars.PUBLIC_URL && "Set PUBLIC_URL to the Worker's URL",
    settings.DISCORD_TOKEN && 'Register the slash commands',
    "Check the site's health, and print the setup link",
  ];
  console.log(
    `A deploy would:\n${steps
      .filter(Boolean)
      .map((step, index) => `  ${index + 1}. ${step}.`)
      .join('\n')}`,
  );
}

async function build({ configPath, entry }: Project): Promise<void> {
  const { length } = gzipSync(await bundleWorker(configPath, entry));
  console.log(`Built the Worker (${Math.round(length / 1024)} KiB gzipped).`);
  checkBundleLimit(length);
}

function saveProjectSetting(project: Project, name: string, value: string): void {
  saveSetting(name, value);
  project.vars[name] = value;
  console.log(`Saved ${name} in ${settingsFile()}.`);
}

async function publish(project: Project, workerSecrets: string[]): Promise<string> {
  const plan = planUpload(project, workerSecrets);
  if (plan.unchangedSecrets.length)
    console.log(
      `These Worker secrets were left unchanged: ${plan.unchangedSecrets.join(', ')}. To replace one, run npx wrangler secret put.`,
    );
  // Reuse the secrets from local runs, so that emailed links keep working when a site moves from the local database.
  for (const name of plan.secretsToGenerate)
    saveProjectSetting(project, name, findSecret(project, name) ?? generateSecret());
  const workerUrl = await upload(project, plan);
  if (project.vars.PUBLIC_URL) return new URL(project.vars.PUBLIC_URL).origin;
  if (!workerUrl || workerSecrets.includes('PUBLIC_URL'))
    throw new CliError("Set PUBLIC_URL to the site's URL, then run this command again.");
  saveProjectSetting(project, 'PUBLIC_URL', workerUrl);
  await upload(project, planUpload(project, [...workerSecrets, ...plan.secrets, ...plan.secretsToGenerate]));
  return workerUrl;
}

async function waitUntilHealthy(publicUrl: string): Promise<void> {
  let error: string | undefined;
  for (const delay of HEALTH_CHECK_DELAYS_MS) {
    await sleep(delay);
    error = await findSiteError(publicUrl);
    if (!error) return;
    if (!delay) console.log('Waiting for the site…');
  }
  throw new CliError(`The Worker was deployed, but its health check failed. ${error}`);
}

export default {
  summary: 'Check the settings, migrate, deploy to Cloudflare and check the site. Existing secrets are never replaced',
  flags: { 'dry-run': { description: 'Show the plan and build the Worker. No account is needed' } },
  async run({ flags }) {
    const project = dropUnusedSecrets(loadProject());
    const settings = settingsWithPlaceholders(project);
    const errors = findDeployErrors(project, settings);
    if (errors.length && !flags['dry-run']) throw new SettingsError(errors);
    if (flags['dry-run']) {
      const plan = planUpload(project, []);
      checkVariableLimits(project, plan, []);
      await build(project);
      showPlan(project, settings, plan);
      for (const error of errors) console.log(`Fix before deploying: ${error}.`);
      return;
    }

    await withDatabase(project, 'fail', async ({ connection }) => {
      const missing = await missingMigrations(connection);
      const workerSecrets = await listWorkerSecrets(project);
      // Plan and build first, so that anything that would stop the upload fails before the database is migrated.
      checkVariableLimits(project, planUpload(project, workerSecrets), workerSecrets);
      if (missing.length) await build(project);
      for (const name of await migrate(connection)) console.log(`Applied ${name}.`);
      const publicUrl = await publish(project, workerSecrets);
      const registerError = settings.DISCORD_TOKEN && (await registerCommands(settings).catch(errorMessage));
      await waitUntilHealthy(publicUrl);
      console.log(`\n${settings.SITE_NAME} is running at ${publicUrl}`);
      if (!(await siteIsSetUp({ db: connection }))) console.log(setupInstructions(publicUrl, project.vars.SETUP_TOKEN));
      if (registerError) throw new CliError(`Failed to register the slash commands. ${registerError}`);
      if (settings.DISCORD_TOKEN) console.log('Run npm run doctor to check the Discord server.');
    });
  },
} satisfies Command;
