// Between the migration and the deploy, a release's Worker serves from today's tables. Its code comes from git.

import { execFileSync, spawnSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { runWorker } from '../../src/cli/local/worker.ts';
import { bundleWorker } from '../../src/cli/wrangler.ts';
import { callerAt, ok } from '../support/caller.ts';
import { scratchFolder } from '../support/cli.ts';
import { addApp, postForm, REDIRECT_URI, verified, WORKING } from '../support/oidc.ts';
import { tokenIn } from '../support/resend.ts';
import { details, PASSWORD, startSite } from '../support/site.ts';
import { RELEASES, RELEASES_WITH_APPS } from './fixtures.ts';

const isInHistory = (release) => spawnSync('git', ['cat-file', '-e', `${release}^{commit}`]).status === 0;

async function startWorkerOf(release, vars) {
  const folder = scratchFolder();
  const archive = execFileSync('git', ['archive', release, 'src', 'migrations', 'tsconfig.json', 'wrangler.toml'], {
    maxBuffer: 1e8,
  });
  execFileSync('tar', ['-x', '-C', folder], { input: archive });
  symlinkSync(resolve('node_modules'), join(folder, 'node_modules'), 'junction');
  const configPath = join(folder, 'wrangler.toml');
  const worker = await runWorker({ configPath, script: await bundleWorker(configPath), vars, port: 0, onLog() {} });
  onTestFinished(() => worker.miniflare.dispose());
  return worker;
}

for (const release of RELEASES)
  test.skipIf(!isInHistory(release))(
    `the Worker of ${release} serves from a migrated database, and today's carries on`,
    async () => {
      const site = await startSite();
      // The old Worker takes no part in the pacing of emails.
      site.mail.perSecond = 100;
      const old = await startWorkerOf(release, site.vars);
      // Plain fetch, because today's check of responses requires fields that the old Worker lacks.
      async function call(method, path, token, body) {
        const headers = { 'content-type': 'application/json', ...(token && { authorization: `Bearer ${token}` }) };
        const response = await fetch(`${old.origin}/api/v3${path}`, { method, headers, body: JSON.stringify(body) });
        expect(response.status, path).toBe(200);
        return response.json();
      }
      const asAdmin = (method, path, body) => call(method, path, site.admin.token, body);

      await call('GET', '/health');
      const { code } = await asAdmin('POST', '/invites', { max_uses: 3 });
      const register = (name) => call('POST', '/auth/register', undefined, { code, ...details(name) });
      const [ada, bob, cleo] = [await register('ada'), await register('bob'), await register('cleo')];
      for (const { user_id } of [ada, bob]) await asAdmin('POST', `/applications/${user_id}/approve`);
      const { token } = await call('POST', '/auth/login', undefined, { name: 'ada', password: PASSWORD });
      await asAdmin('POST', `/users/${bob.user_id}/suspend`, { include_descendants: true });
      await asAdmin('PATCH', '/settings', { invites_enabled: false });
      const mail = await site.mail.waitFor('cleo@example.com');
      await old.fireCron();

      expect(await ok(site.as(token).get('/me'))).toMatchObject({ name: 'ada', groups: [], expires_at: null });
      expect(await ok(site.admin.get('/settings'))).toMatchObject({ invites_enabled: false });
      await ok(site.stranger.post('/auth/verify-email', { token: tokenIn(mail, 'verify-email') }));
      await site.approve({ id: cleo.user_id });
      await ok(site.admin.post(`/users/${bob.user_id}/restore`, { include_descendants: true }));
      await ok(site.logIn('bob'));
      if (!RELEASES_WITH_APPS.includes(release)) return;

      await asAdmin('POST', '/groups', { name: 'family' });
      await asAdmin('PATCH', `/users/${ada.user_id}`, { groups: ['family'], expires_at: '2099-01-01T00:00:00Z' });
      const app = await addApp(site, { groups: ['family'] });
      const grant = { grant_type: 'authorization_code', redirect_uri: REDIRECT_URI };
      const fromOld = await app.code(callerAt(old.origin, { authorization: `Bearer ${token}` }));
      const { client_id, client_secret } = app;
      const tokens = await ok(postForm(old, '/oauth/token', { ...grant, code: fromOld, client_id, client_secret }));
      expect(await verified(site, tokens.id_token, client_id)).toMatchObject({ groups: ['member', 'family'] });
      expect(await app.tries(tokens)).toEqual(WORKING);
    },
  );
