// Cloudflare's limits on a Worker. It enforces them at the upload, which is after the database has been migrated.

import { CliError } from '../command.ts';
import type { Project } from '../project.ts';
import type { UploadPlan } from './plan.ts';

const MAX_VARIABLE_BYTES = 5 * 1024;
const MAX_VARIABLES = { free: 64, paid: 128 };
const MAX_WORKER_MIB = 63.9;

export function checkVariableLimits(
  { vars, ownVars, wranglerVars }: Project,
  plan: UploadPlan,
  workerSecrets: string[],
): void {
  const uploaded = new Map([
    ...Object.entries(wranglerVars).map(
      ([name, value]) => [name, typeof value === 'string' ? value : JSON.stringify(value)] as const,
    ),
    ...[...plan.variables, ...plan.secrets].map((name) => [name, vars[name] ?? ownVars[name] ?? ''] as const),
  ]);
  const errors = [...uploaded]
    .filter(([, value]) => Buffer.byteLength(value) > MAX_VARIABLE_BYTES)
    .map(([name, value]) => {
      const fix = { LOGO_URL: 'Host the image, and use its URL', WORDING: 'Pass it as the `wording` option instead' }[
        name
      ];
      return `${name} is ${Buffer.byteLength(value)} bytes, and Cloudflare allows ${MAX_VARIABLE_BYTES}. ${fix ?? 'Shorten it'}.`;
    });
  if (errors.length) throw new CliError(errors.join('\n'));

  const count = new Set([...uploaded.keys(), ...plan.secretsToGenerate, ...workerSecrets, 'PUBLIC_URL']).size;
  const describe = (limit: number) =>
    `The Worker would have ${count} variables and secrets, and the limit is ${limit}. Remove settings that only repeat a default.`;
  if (count > MAX_VARIABLES.paid) throw new CliError(describe(MAX_VARIABLES.paid));
  if (count > MAX_VARIABLES.free) console.log(`This needs the Workers Paid plan. ${describe(MAX_VARIABLES.free)}`);
}

/** Only the uncompressed size counts, and the limit is the same on every plan. */
export function checkBundleLimit(bytes: number): void {
  const size = bytes / 2 ** 20;
  if (size > MAX_WORKER_MIB)
    throw new CliError(`The Worker is ${size.toFixed(1)} MiB, and Cloudflare allows ${MAX_WORKER_MIB} MiB.`);
}
