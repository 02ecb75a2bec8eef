import { parseJsonObject } from '../core/engine/jobs/external-calls.ts';
import { describeBlock, fetchFromSite, findBlockedPath } from './cloudflare-blocks.ts';
import { RESTORE_UNFINISHED } from './migrate.ts';

/** Keyed by the `fault` field in the health endpoint's response. */
const MESSAGE_BY_CAUSE: Record<string, string> = {
  settings: "The Worker's settings are invalid. Run npx wrangler tail and open the site to see which ones.",
  database: 'The Worker cannot connect to the database. Set its token with npx wrangler secret put TURSO_AUTH_TOKEN.',
  migrations:
    "The Worker's database has pending migrations. Check that it matches your TURSO_DATABASE_URL, then run npm run migrate.",
  paused: RESTORE_UNFINISHED,
};

const HEALTH_PATH = '/api/v3/health';

export interface SiteError {
  message: string;
  /** Nothing answered, or something other than Guestlist did. A new host name is like that for a while. */
  isUnreachable: boolean;
}

/** Calls the site's health endpoint. Returns what is wrong and how to fix it, or undefined if the site is healthy. */
export async function findSiteError(publicUrl: string): Promise<SiteError | undefined> {
  const response = await fetchFromSite(publicUrl, HEALTH_PATH);
  const { ok, fault = '' } = parseJsonObject<{ ok: boolean; fault: string }>(response?.text ?? '');
  const message = ok
    ? await findBlockedPath(publicUrl)
    : (MESSAGE_BY_CAUSE[fault] ?? describeBlock(HEALTH_PATH, response?.headers));
  if (message) return { message, isUnreachable: false };
  if (ok) return undefined;
  const status = response ? ` The answer has status ${response.status}.` : '';
  return {
    message: `Guestlist is not responding at ${publicUrl}. Check PUBLIC_URL, and that the site is started or deployed.${status}`,
    // Cloudflare answers 500 for a Worker that throws.
    isUnreachable: response?.status !== 500,
  };
}
