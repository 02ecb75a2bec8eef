// Cloudflare can answer in the site's place. A browser gets past that, but the servers of apps and of Discord don't.

import { fetchWithTimeout } from '../core/engine/jobs/external-calls.ts';

/** Access and security rules can apply to some paths alone. A GET of these changes nothing. */
const PATHS_FOR_SERVERS = ['/oauth/token', '/.well-known/openid-configuration', '/discord/interactions'];

const CONSEQUENCE = "so apps, Discord and API clients can't reach the site";

export const fetchFromSite = (publicUrl: string, path: string, init: RequestInit = {}) =>
  fetchWithTimeout({ fetch }, 'The site', publicUrl + path, init).catch(() => undefined);

/** What is wrong and how to fix it, if a response with these headers is Cloudflare's challenge or its login page. */
export function describeBlock(path: string, headers: Headers | undefined): string | undefined {
  if (headers?.get('cf-mitigated') === 'challenge')
    return `Cloudflare answers ${path} with a challenge page, ${CONSEQUENCE}. Turn off Bot Fight Mode and Under Attack mode for the domain, and any security rule that challenges this host.`;
  if (URL.parse(headers?.get('location') ?? '')?.hostname.endsWith('.cloudflareaccess.com'))
    return `Cloudflare Access asks for a login at ${path}, ${CONSEQUENCE}. Turn Access off for this host, or limit it to /admin.`;
}

export async function findBlockedPath(publicUrl: string): Promise<string | undefined> {
  const blocks = PATHS_FOR_SERVERS.map(async (path) =>
    describeBlock(path, (await fetchFromSite(publicUrl, path))?.headers),
  );
  return (await Promise.all(blocks)).find(Boolean);
}

/** Bot Fight Mode may let this machine through and challenge others. It always adds a script to pages, as paid plans can. */
export async function findBotScriptWarning(publicUrl: string): Promise<string | undefined> {
  const page = await fetchFromSite(publicUrl, '/login', { headers: { accept: 'text/html' } });
  if (page?.text.includes('/cdn-cgi/challenge-platform/'))
    return 'Cloudflare adds its bot detection script to the pages, so Bot Fight Mode may be on. It can challenge the servers of apps and of Discord, so turn it off for the domain.';
}
