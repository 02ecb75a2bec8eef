import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CliError } from '../command.ts';
import type { Project } from '../project.ts';
import { withTempDir } from '../temp-dir.ts';
import { wrangler } from '../wrangler.ts';
import type { UploadPlan } from './plan.ts';

const configArgs = ({ configPath }: Project): string[] => ['--config', configPath];

/** Returns the names of the Worker's secrets. Any failure other than "not found" throws, or we might overwrite one. */
export async function listWorkerSecrets(project: Project): Promise<string[]> {
  const { ok, output, errors } = await wrangler(['secret', 'list', '--format', 'json', ...configArgs(project)]);
  if (ok) return JSON.parse(output.slice(output.search(/^\[/m))).map(({ name }: { name: string }) => name);
  if (/Worker .* not found|code: 10007/.test(errors)) return [];
  if (/CLOUDFLARE_API_TOKEN|not logged in|auth|code: (9109|6003|6111)/i.test(errors))
    throw new CliError('Cloudflare authentication failed. Run npx wrangler login, or check CLOUDFLARE_API_TOKEN.');
  if (/more than one account/i.test(errors))
    throw new CliError('You have more than one Cloudflare account. Set CLOUDFLARE_ACCOUNT_ID to choose one.');
  throw new CliError(`Wrangler could not list the Worker's secrets: ${/ERROR\]? *(.*)/.exec(errors)?.[1] ?? errors}`);
}

/** Uploads the code, variables and new secrets as one version. Returns the Worker's URL, preferring a custom domain. */
export const upload = (
  project: Project,
  { secrets, variables, secretsToGenerate }: UploadPlan,
): Promise<string | undefined> =>
  withTempDir(async (dir) => {
    const { vars, ownVars, entry } = project;
    const [secretsFile, outputFile] = [join(dir, 'secrets.json'), join(dir, 'report.ndjson')];
    const newSecrets = [...secrets, ...secretsToGenerate].map((name) => [name, vars[name] ?? ownVars[name]]);
    writeFileSync(secretsFile, JSON.stringify(Object.fromEntries(newSecrets)), { mode: 0o600 });
    const args = [
      'deploy',
      ...(entry ? [entry] : []),
      ...configArgs(project),
      ...(newSecrets.length ? ['--secrets-file', secretsFile] : []),
      ...variables.map((name) => `--var=${name}:${vars[name]}`),
    ];
    const { ok } = await wrangler(args, { interactive: true, env: { WRANGLER_OUTPUT_FILE_PATH: outputFile } });
    if (!ok) throw new CliError('wrangler deploy failed. Fix the error above. It is safe to run this command again.');
    const targets = readFileSync(outputFile, 'utf8')
      .trim()
      .split('\n')
      .flatMap((line): string[] => JSON.parse(line).targets ?? []);
    const domain = targets.map((target) => /^(\S+) \(custom domain/.exec(target)?.[1]).find(Boolean);
    return domain ? `https://${domain}` : targets.find((target) => target.startsWith('https://'));
  });
