import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { freePort } from '../../src/cli/local/port.ts';
import { ok } from '../support/caller.ts';
import { scratchFolder, startProgram } from '../support/cli.ts';
import { serveLoopback } from '../support/loopback.ts';
import { tokenIn } from '../support/resend.ts';
import { details, startSite } from '../support/site.ts';

const isInstalled = (program) => !spawnSync(program, ['-h']).error;

const PROXIES = {
  nginx(folder, fill) {
    const paths = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((kind) => `${kind}_temp_path ${folder};`);
    const config = `daemon off; master_process off; pid nginx.pid; events {} http { access_log off; ${paths.join('')}\n${fill('nginx.conf')} }`;
    writeFileSync(join(folder, 'config'), config);
    return ['nginx', '-p', folder, '-c', 'config', '-e', 'stderr'];
  },
  caddy(folder, fill) {
    writeFileSync(join(folder, 'Caddyfile'), `{\n\tadmin off\n}\n${fill('Caddyfile')}`);
    return ['caddy', 'run'];
  },
};

for (const [program, configure] of Object.entries(PROXIES)) {
  // `.ci/run` installs both, where it can.
  test.runIf(isInstalled(program))(`${program} lets members through to a site, and nobody else`, async () => {
    const [folder, port] = [scratchFolder(), await freePort('0')];
    const origin = `http://127.0.0.1:${port}`;
    const site = await startSite({ REDIRECT_ORIGINS: origin, GATE_DOMAIN: '127.0.0.1' });
    const wiki = await serveLoopback(({ headers, method, text }) => [
      200,
      { method, text, ...Object.fromEntries(Object.entries(headers).filter(([name]) => name.startsWith('remote'))) },
    ]);
    const addresses = { ':8080': `:${port}`, 'http://127.0.0.1:3000': wiki, 'http://127.0.0.1:8787': site.origin };
    const fill = (file) =>
      readFileSync(`examples/proxy/${file}`, 'utf8').replace(
        RegExp(Object.keys(addresses).join('|'), 'g'),
        (found) => addresses[found],
      );
    startProgram(configure(folder, fill), folder);
    const visit = (init) => fetch(`${origin}/page?a=1&b=2`, { redirect: 'manual', ...init });
    await expect.poll(() => visit().then(({ status }) => status, String)).toBe(302);

    const ada = await site.join({ name: 'ada' });
    const login = await site.stranger.page((await visit()).headers.get('location'), details('ada'));
    expect(login.location).toBe(`${origin}/page?a=1&b=2`);
    const cookie = login.headers
      .getSetCookie()
      .find((each) => each.includes('_gate'))
      .split(';')[0];
    const headers = { cookie, 'remote-user': 'root', 'remote-email': 'root@example.com', remote_id: '1' };
    expect(await (await visit({ method: 'POST', body: 'hello', headers })).json()).toEqual({
      method: 'POST',
      text: 'hello',
      'remote-id': ada.id,
      'remote-user': 'ada',
      'remote-groups': 'member',
    });

    await ok(
      site.stranger.post('/auth/verify-email', {
        token: tokenIn(await site.mail.waitFor(ada, /application/), 'verify-email'),
      }),
    );
    expect((await (await visit({ headers })).json())['remote-email']).toBe('ada@example.com');
    site.db.fault = () => 'before';
    expect((await visit({ headers })).status).toBeGreaterThanOrEqual(500);
    site.db.fault = undefined;
    await ok(site.admin.post(`/users/${ada.id}/suspend`));
    expect((await visit({ headers })).status).toBe(302);
  });
}
