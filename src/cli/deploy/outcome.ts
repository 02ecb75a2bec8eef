import { sleep } from '../../sleep.ts';
import { CliError } from '../command.ts';
import { findSiteError, type SiteError } from '../site-health.ts';

/** A new URL or version takes a moment to reach every Cloudflare data center. */
const HEALTH_CHECK_DELAYS_MS = [0, 1000, 2000, 4000, 8000, 15_000];

export interface Published {
  publicUrl: string;
  /** Where Cloudflare says that it serves the Worker. */
  workerUrl: string | undefined;
}

/** Returns the last error if the site does not become healthy. */
export async function waitUntilHealthy(publicUrl: string): Promise<SiteError | undefined> {
  let error: SiteError | undefined;
  for (const delay of HEALTH_CHECK_DELAYS_MS) {
    await sleep(delay);
    error = await findSiteError(publicUrl);
    if (!error) return undefined;
    if (!delay) console.log('Waiting for the site…');
  }
  return error;
}

/** Throws, unless a new site only has to wait for its host name. */
export function reportSiteError(error: SiteError, { publicUrl, workerUrl }: Published, isNewSite: boolean): void {
  const fail = (why: string) => new CliError(`The Worker was deployed, but its health check failed. ${why}`);
  if (!error.isUnreachable || !workerUrl) throw fail(error.message);
  if (workerUrl !== publicUrl) throw fail(`${error.message} Cloudflare serves the Worker at ${workerUrl}.`);
  const wait = `${publicUrl} does not answer yet. DNS and the certificate for a new host name take time. Wait a few minutes, then run npm run doctor.`;
  if (!isNewSite) throw fail(wait);
  console.log(wait);
}
