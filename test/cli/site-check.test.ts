import { expect, test } from 'vitest';
import { guestlist, scratchFolder } from '../support/cli.ts';
import { serveLoopback } from '../support/loopback.ts';

const HEALTHY = [200, { ok: true }];
const CHALLENGE = [403, '<title>Just a moment...</title>', { 'cf-mitigated': 'challenge' }];
const ACCESS = [302, '', { location: 'https://club.cloudflareaccess.com/cdn-cgi/access/login/join.example.com' }];
const BOT_SCRIPT = [200, '<script src="/cdn-cgi/challenge-platform/scripts/jsd/main.js"></script>'];

test.each([
  ['a challenge', '/', CHALLENGE, /✗ Site: Cloudflare answers \/api\/v3\/health with a challenge page.*Bot Fight Mode/],
  ['Access', '/', ACCESS, /✗ Site: Cloudflare Access asks for a login at \/api\/v3\/health/],
  ['Access on some paths', '/oauth/', ACCESS, /✗ Site: Cloudflare Access asks for a login at \/oauth\/token/],
  ['Bot Fight Mode, when it lets this machine through', '/login', BOT_SCRIPT, /✓ Site.*\n• Site: .*Bot Fight Mode/],
])('doctor detects %s', async (_, path, answer, expected) => {
  const PUBLIC_URL = await serveLoopback(({ url }) => (url.pathname.startsWith(path) ? answer : HEALTHY));
  expect((await guestlist(scratchFolder(), ['doctor'], { PUBLIC_URL })).output).toMatch(expected);
});
