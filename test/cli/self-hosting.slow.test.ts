import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { callerAt, ok, outcome } from '../support/caller.ts';
import { scratchFolder, startLocally } from '../support/cli.ts';
import { details } from '../support/site.ts';

const PUBLIC_URL = 'https://join.example.com';

test('behind a trusted proxy, limits follow the visitor, the log has no private link, and a hangup is survived', async () => {
  const folder = scratchFolder();
  const server = await startLocally(folder, { PUBLIC_URL, TRUSTED_PROXIES: '127.0.0.1, 10.0.0.0/8' });
  const setup_token = readFileSync(join(folder, '.data/setup-token'), 'utf8').trim();
  const stranger = callerAt(server.origin);
  await ok(stranger.post('/setup', { setup_token, ...details('root') }));
  expect((await stranger.page('/auth/forgot')).text).toContain('Ask an admin');

  const guess = (forwardedFor, n) =>
    outcome(
      stranger.get(`/invites/guess${n}`, undefined, {
        'x-forwarded-for': forwardedFor,
        'cf-connecting-ip': `192.0.2.${n}`,
      }),
    );
  let attempts = 0;
  while ((await guess(`192.0.2.${attempts}, 203.0.113.1, 10.1.2.3`, attempts)) !== '429 RATE_LIMITED')
    expect(++attempts).toBeLessThan(200);
  expect(await guess('203.0.113.1:4711', 0)).toBe('429 RATE_LIMITED');
  expect(await guess('203.0.113.2, 10.1.2.3', 0)).toBe('404 INVITE_NOT_FOUND');
  for (const path of ['/cdn-cgi/local/scheduled', '/cdn-cgi/handler/scheduled', '/a/../cdn-cgi/local/explorer'])
    expect([path, (await stranger.page(path)).html]).toEqual([path, '']);

  server.signalGroup('SIGHUP');
  await ok(stranger.post('/auth/login', details('root')));
  expect(server.output).not.toMatch(RegExp(`${setup_token}|token=|Warning`));
});
