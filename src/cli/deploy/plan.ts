import { isLoopback } from '../../settings/kinds.ts';
import { settingText } from '../../settings/parse.ts';
import { SETTING_NAMES, type Settings } from '../../settings/schema.ts';
import { CliError } from '../command.ts';
import type { Project } from '../project.ts';
import type { GeneratedSecretName } from '../secrets.ts';
import { settingsFile } from '../settings-file.ts';

const SECRETS = [
  'SECRET_KEY',
  'SETUP_TOKEN',
  'TURSO_AUTH_TOKEN',
  'RESEND_API_KEY',
  'TURNSTILE_SECRET_KEY',
  'DISCORD_TOKEN',
  'DISCORD_CLIENT_SECRET',
];
const GENERATED: GeneratedSecretName[] = ['SECRET_KEY', 'SETUP_TOKEN'];

const isHere = (address = ''): boolean => isLoopback(URL.parse(address) ?? { hostname: '' });

/** Settings that are right on a laptop and wrong on the web. */
export function unfitToDeploy({ vars, wranglerVars }: Project, settings: Settings): string[] {
  // A Cloudflare that is itself on this machine can reach the rest of it.
  const addresses = isHere(process.env.CLOUDFLARE_API_BASE_URL) ? [] : ['PUBLIC_URL', 'TURSO_DATABASE_URL'];
  return [
    !vars.TURSO_DATABASE_URL &&
      `TURSO_DATABASE_URL is not set. Create a database at Turso, and put its address and token in ${settingsFile()}`,
    ...addresses.map((name) => isHere(vars[name]) && `${name} names this machine, which the web cannot reach`),
    ...addresses.map(
      (name) => !isHere(vars[name]) && vars[name]?.startsWith('http:') && `${name} must not be plain http`,
    ),
    ...SECRETS.map(
      (name) => !!wranglerVars[name] && `${name} is a secret. Move it from wrangler.toml to ${settingsFile()}`,
    ),
    settings.PRINT_MAIL && 'PRINT_MAIL would put private links in the log. Turn it off',
  ].filter((problem) => typeof problem === 'string');
}

/** What goes to the Worker beside wrangler.toml. Whatever it holds as a secret stays as it is. */
export function planUpload({ vars, wranglerVars }: Project, held: string[]) {
  const clash = held.find((name) => name in wranglerVars);
  if (clash)
    throw new CliError(
      `${clash} is a secret of the Worker, and wrangler.toml would replace it. Remove it from one of them.`,
    );
  const given = SETTING_NAMES.filter((name) => vars[name] && !held.includes(name));
  return {
    generate: GENERATED.filter((name) => !vars[name] && !held.includes(name)),
    secrets: given.filter((name) => SECRETS.includes(name)),
    variables: given.filter((name) => !SECRETS.includes(name) && vars[name] !== settingText(wranglerVars[name])),
    kept: held.filter((name) => vars[name]),
  };
}
export type Upload = ReturnType<typeof planUpload>;
