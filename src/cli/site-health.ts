import { fetchWithTimeout, parseJsonObject } from '../core/engine/jobs/external-calls.ts';
import { RESTORE_UNFINISHED } from './migrate.ts';

/** Keyed by the `fault` field in the health endpoint's response. */
const MESSAGE_BY_CAUSE: Record<string, string> = {
  settings: "The Worker's settings are invalid. Run npx wrangler tail and open the site to see which ones.",
  database: 'The Worker cannot connect to the database. Set its token with npx wrangler secret put TURSO_AUTH_TOKEN.',
  migrations:
    "The Worker's database has pending migrations. Check that it matches your TURSO_DATABASE_URL, then run npm run migrate.",
  paused: RESTORE_UNFINISHED,
};

/** Calls the site's health endpoint. Returns what is wrong and how to fix it, or undefined if the site is healthy. */
export async function findSiteError(publicUrl: string): Promise<string | undefined> {
  const response = await fetchWithTimeout({ fetch }, 'The site', `${publicUrl}/api/v3/health`, {}).catch(
    () => undefined,
  );
  const { ok, fault = '' } = parseJsonObject<{ ok: boolean; fault: string }>(response?.text ?? '');
  if (ok) return undefined;
  return (
    MESSAGE_BY_CAUSE[fault] ??
    `Guestlist is not responding at ${publicUrl}. Check PUBLIC_URL, and that the site is started or deployed.`
  );
}
