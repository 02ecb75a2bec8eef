import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CliError } from '../command.ts';
import type { Project } from '../project.ts';
import { withTempDir } from '../temp-dir.ts';
import { wrangler } from '../wrangler.ts';
import type { Upload } from './plan.ts';

const configOf = ({ configPath }: Project): string[] => ['--config', configPath];

/** The names of the Worker's secrets. Only a Worker that does not exist yet counts as having none. */
export async function heldSecrets(project: Project): Promise<string[]> {
  const { ok, output, errors } = await wrangler(['secret', 'list', '--format', 'json', ...configOf(project)]);
  if (ok) return JSON.parse(output.slice(output.search(/^\[/m))).map(({ name }: { name: string }) => name);
  if (/Worker .* not found|code: 10007/.test(errors)) return [];
  if (/CLOUDFLARE_API_TOKEN|not logged in|auth|code: (9109|6003|6111)/i.test(errors))
    throw new CliError('Cloudflare does not let you in. Run npx wrangler login, or check CLOUDFLARE_API_TOKEN.');
  if (/more than one account/i.test(errors))
    throw new CliError('You have several Cloudflare accounts. Choose one with CLOUDFLARE_ACCOUNT_ID.');
  throw new CliError(`Wrangler could not list the Worker's secrets: ${/ERROR\]? *(.*)/.exec(errors)?.[1] ?? errors}`);
}

/** Uploads code, variables and new secrets as one version. It gives the Worker's first address. */
export const upload = (project: Project, { secrets, variables, generate }: Upload): Promise<string | undefined> =>
  withTempDir(async (folder) => {
    const { vars, entry } = project;
    const [secretsFile, report] = [join(folder, 'secrets.json'), join(folder, 'report.ndjson')];
    const fresh = [...secrets, ...generate].map((name) => [name, vars[name]]);
    writeFileSync(secretsFile, JSON.stringify(Object.fromEntries(fresh)), { mode: 0o600 });
    const args = [
      'deploy',
      ...(entry ? [entry] : []),
      ...configOf(project),
      ...(fresh.length ? ['--secrets-file', secretsFile] : []),
      ...variables.map((name) => `--var=${name}:${vars[name]}`),
    ];
    const { ok } = await wrangler(args, { interactive: true, env: { WRANGLER_OUTPUT_FILE_PATH: report } });
    if (!ok) throw new CliError('wrangler deploy failed, for the reason above. It is safe to run this again.');
    const targets = readFileSync(report, 'utf8')
      .trim()
      .split('\n')
      .flatMap((line): string[] => JSON.parse(line).targets ?? []);
    const domain = targets.map((target) => /^(\S+) \(custom domain/.exec(target)?.[1]).find(Boolean);
    return domain ? `https://${domain}` : targets.find((target) => target.startsWith('https://'));
  });
