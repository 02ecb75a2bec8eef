import { isLoopback } from '../../settings/kinds.ts';
import { settingText } from '../../settings/parse.ts';
import { SETTING_NAMES, type Settings } from '../../settings/schema.ts';
import { CliError } from '../command.ts';
import type { Project } from '../project.ts';
import type { GeneratedSecretName } from '../secrets.ts';
import { settingsFile } from '../settings-file.ts';

const SECRET_SETTINGS = [
  'SECRET_KEY',
  'PREVIOUS_SECRET_KEY',
  'SETUP_TOKEN',
  'TURSO_AUTH_TOKEN',
  'RESEND_API_KEY',
  'SMTP_URL',
  'TURNSTILE_SECRET_KEY',
  'DISCORD_TOKEN',
  'DISCORD_CLIENT_SECRET',
];
const GENERATED_SECRETS: GeneratedSecretName[] = ['SECRET_KEY', 'SETUP_TOKEN'];

const isLocalUrl = (url = ''): boolean => isLoopback(URL.parse(url) ?? { hostname: '' });

/** Returns an error message for each setting that works locally but is wrong in production. */
export function findDeployErrors({ vars, wranglerVars }: Project, settings: Settings): string[] {
  // If the Cloudflare API is a local mock, local URLs are allowed too.
  const urlSettings = isLocalUrl(process.env.CLOUDFLARE_API_BASE_URL) ? [] : ['PUBLIC_URL', 'TURSO_DATABASE_URL'];
  return [
    !vars.TURSO_DATABASE_URL &&
      `TURSO_DATABASE_URL is not set. Create a database at Turso, and put its URL and token in ${settingsFile()}`,
    ...urlSettings.map(
      (name) =>
        isLocalUrl(vars[name]) &&
        `${name} points to localhost, which is not reachable from the internet. Use a public URL`,
    ),
    ...urlSettings.map(
      (name) => !isLocalUrl(vars[name]) && vars[name]?.startsWith('http:') && `${name} must not use http. Use https`,
    ),
    ...SECRET_SETTINGS.map(
      (name) => !!wranglerVars[name] && `${name} is a secret. Move it from wrangler.toml to ${settingsFile()}`,
    ),
    settings.MAIL_PROVIDER === 'smtp' &&
      (settings.SMTP_URL?.port === 25 || !settings.SMTP_URL?.requiresTls) &&
      'A Worker cannot connect to port 25 or to localhost. Change SMTP_URL to a public server, on port 465 or 587',
    settings.PRINT_MAIL && 'PRINT_MAIL would write private links to the logs. Turn it off',
  ].filter((error) => typeof error === 'string');
}

/** Decides what to upload in addition to wrangler.toml. The Worker's existing secrets are never overwritten. */
export function planUpload({ vars, ownVars, wranglerVars }: Project, workerSecrets: string[]) {
  const conflict = workerSecrets.find((name) => name in wranglerVars);
  if (conflict)
    throw new CliError(
      `${conflict} is a Worker secret, and the variable in wrangler.toml would overwrite it. Remove one of the two.`,
    );
  const toUpload = SETTING_NAMES.filter((name) => vars[name] && !workerSecrets.includes(name));
  return {
    secretsToGenerate: GENERATED_SECRETS.filter((name) => !vars[name] && !workerSecrets.includes(name)),
    secrets: [
      ...toUpload.filter((name) => SECRET_SETTINGS.includes(name)),
      ...Object.keys(ownVars).filter((name) => !workerSecrets.includes(name) && !(name in wranglerVars)),
    ],
    variables: toUpload.filter(
      (name) => !SECRET_SETTINGS.includes(name) && vars[name] !== settingText(wranglerVars[name]),
    ),
    unchangedSecrets: workerSecrets.filter((name) => vars[name] ?? ownVars[name]),
  };
}
export type UploadPlan = ReturnType<typeof planUpload>;
