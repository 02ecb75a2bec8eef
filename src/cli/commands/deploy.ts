import { siteIsSetUp } from '../../core/flows/registration/setup.ts';
import { SettingsError } from '../../settings/parse.ts';
import type { Settings } from '../../settings/schema.ts';
import { CliError, type Command } from '../command.ts';
import { withDatabase } from '../database.ts';
import { listWorkerSecrets, upload } from '../deploy/cloudflare.ts';
import { checkBundleLimit, checkVariableLimits } from '../deploy/limits.ts';
import { type Published, reportSiteError, waitUntilHealthy } from '../deploy/outcome.ts';
import { dropUnusedSecrets } from '../deploy/own-secrets.ts';
import { findDeployErrors, planUpload, type UploadPlan } from '../deploy/plan.ts';
import { registerCommands } from '../discord.ts';
import { errorMessage } from '../error-message.ts';
import { migrate, missingMigrations } from '../migrate.ts';
import { loadProject, type Project, settingsWithPlaceholders } from '../project.ts';
import { NEW_KEY_FLAG, refuseToReplaceLostKey } from '../secret-key.ts';
import { findSecret, generateSecret, setupInstructions } from '../secrets.ts';
import { saveSetting, settingsFile } from '../settings-file.ts';
import { bundleWorker } from '../wrangler.ts';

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
  const bytes = Buffer.byteLength(await bundleWorker(configPath, entry));
  console.log(`Built the Worker (${Math.round(bytes / 1024)} KiB).`);
  checkBundleLimit(bytes);
}

function saveProjectSetting(project: Project, name: string, value: string): void {
  saveSetting(name, value);
  project.vars[name] = value;
  console.log(`Saved ${name} in ${settingsFile()}.`);
}

async function publish(project: Project, workerSecrets: string[]): Promise<Published> {
  const plan = planUpload(project, workerSecrets);
  if (plan.unchangedSecrets.length)
    console.log(
      `These Worker secrets were left unchanged: ${plan.unchangedSecrets.join(', ')}. To replace one, run npx wrangler secret put.`,
    );
  // Reuse the secrets from local runs, so that emailed links keep working when a site moves from the local database.
  for (const name of plan.secretsToGenerate)
    saveProjectSetting(project, name, findSecret(project, name) ?? generateSecret());
  const workerUrl = await upload(project, plan);
  if (project.vars.PUBLIC_URL) return { publicUrl: new URL(project.vars.PUBLIC_URL).origin, workerUrl };
  if (!workerUrl || workerSecrets.includes('PUBLIC_URL'))
    throw new CliError("Set PUBLIC_URL to the site's URL, then run this command again.");
  saveProjectSetting(project, 'PUBLIC_URL', workerUrl);
  await upload(project, planUpload(project, [...workerSecrets, ...plan.secrets, ...plan.secretsToGenerate]));
  return { publicUrl: workerUrl, workerUrl };
}

export default {
  summary: 'Check the settings, migrate, deploy to Cloudflare and check the site. Existing secrets are never replaced',
  flags: { 'dry-run': { description: 'Show the plan and build the Worker. No account is needed' }, ...NEW_KEY_FLAG },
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
      if (!workerSecrets.includes('SECRET_KEY')) await refuseToReplaceLostKey(project, connection, flags);
      // Plan and build first, so that anything that would stop the upload fails before the database is migrated.
      checkVariableLimits(project, planUpload(project, workerSecrets), workerSecrets);
      if (missing.length) await build(project);
      for (const name of await migrate(connection)) console.log(`Applied ${name}.`);
      const published = await publish(project, workerSecrets);
      const { publicUrl } = published;
      const registerError = settings.DISCORD_TOKEN && (await registerCommands(settings).catch(errorMessage));
      const siteError = await waitUntilHealthy(publicUrl);
      console.log(siteError ? '' : `\n${settings.SITE_NAME} is running at ${publicUrl}`);
      const isNewSite = !(await siteIsSetUp({ db: connection }));
      if (isNewSite) console.log(setupInstructions(publicUrl, project.vars.SETUP_TOKEN));
      if (siteError) reportSiteError(siteError, published, isNewSite);
      if (registerError) throw new CliError(`Failed to register the slash commands. ${registerError}`);
      if (settings.DISCORD_TOKEN) console.log('Run npm run doctor to check the Discord server.');
    });
  },
} satisfies Command;
