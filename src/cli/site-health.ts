import { fetchWithTimeout, parseJsonObject } from '../jobs/external-calls.ts';
import { HALF_RESTORED } from './migrate.ts';

const MENDS: Record<string, string> = {
  settings: "The Worker's settings are wrong. Run npx wrangler tail and open the site: the log names them.",
  database: 'The Worker cannot reach the database. Set its token with npx wrangler secret put TURSO_AUTH_TOKEN.',
  migrations: "The Worker's database lacks migrations. Check that it is the one named here, and run npm run migrate.",
  paused: HALF_RESTORED,
};

/** What is wrong with the running site, and how to mend it, if anything is. */
export async function siteFault(publicUrl: string): Promise<string | undefined> {
  const answer = await fetchWithTimeout({ fetch }, 'The site', `${publicUrl}/api/v3/health`, {}).catch(() => undefined);
  const { ok, fault = '' } = parseJsonObject<{ ok: boolean; fault: string }>(answer?.text ?? '');
  if (ok) return undefined;
  return (
    MENDS[fault] ?? `Guestlist does not answer at ${publicUrl}. Check PUBLIC_URL, and that it is started or deployed.`
  );
}
