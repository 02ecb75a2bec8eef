// Cloudflare's limits on a Worker. It enforces them at the upload, which is after the database has been migrated.

import { CliError } from '../command.ts';
import type { Project } from '../project.ts';
import type { UploadPlan } from './plan.ts';

const MAX_VARIABLE_BYTES = 5 * 1024;
const MAX_VARIABLES = { free: 64, paid: 128 };
const MAX_GZIPPED_MB = { free: 3, paid: 10 };

/** Throws if no plan allows that much, and warns if only the Paid plan does. */
function checkAgainstPlans(
  amount: number,
  max: { free: number; paid: number },
  describe: (limit: number) => string,
): void {
  if (amount > max.paid) throw new CliError(describe(max.paid));
  if (amount > max.free) console.log(`This needs the Workers Paid plan. ${describe(max.free)}`);
}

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
  checkAgainstPlans(
    count,
    MAX_VARIABLES,
    (limit) =>
      `The Worker would have ${count} variables and secrets, and the limit is ${limit}. Remove settings that only repeat a default.`,
  );
}

export function checkBundleLimit(gzippedBytes: number): void {
  const megabytes = gzippedBytes / 2 ** 20;
  checkAgainstPlans(
    megabytes,
    MAX_GZIPPED_MB,
    (limit) => `The Worker is ${megabytes.toFixed(1)} MB gzipped, and the limit is ${limit} MB.`,
  );
}
