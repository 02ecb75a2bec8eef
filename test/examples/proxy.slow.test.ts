import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer, get } from 'node:http';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { freePort } from '../../src/cli/local/port.ts';
import { ok } from '../support/caller.ts';
import { scratchFolder, startProgram } from '../support/cli.ts';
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

/** Starts a proxy from its example, after `edit`, in front of a site that answers with what it was sent. */
async function startGate(configure, edit = (text) => text) {
  const [folder, port] = [scratchFolder(), await freePort('0')];
  const origin = `http://127.0.0.1:${port}`;
  const site = await startSite({ REDIRECT_ORIGINS: origin, GATE_DOMAIN: '127.0.0.1' });
  const wiki = createServer(async (request, response) => {
    const text = Buffer.concat(await request.toArray()).toString();
    const identity = Object.entries(request.headers).filter(([name]) => name.startsWith('remote'));
    response.end(JSON.stringify({ method: request.method, text, ...Object.fromEntries(identity) }));
  }).on('upgrade', ({ headers }, socket) =>
    socket.end(`HTTP/1.1 101 Switching Protocols\r\nConnection: upgrade\r\nUpgrade: ${headers.upgrade}\r\n\r\n`),
  );
  await once(wiki.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => wiki.close().closeAllConnections());
  const addresses = { ':8080': `:${port}`, ':3000': `:${wiki.address().port}`, 'http://127.0.0.1:8787': site.origin };
  const fill = (file) =>
    edit(readFileSync(`examples/proxy/${file}`, 'utf8')).replace(
      RegExp(Object.keys(addresses).join('|'), 'g'),
      (found) => addresses[found],
    );
  startProgram(configure(folder, fill), folder);
  const visit = (init, path = '/page?a=1&b=2') => fetch(origin + path, { redirect: 'manual', ...init });
  await expect.poll(() => visit().then(({ status }) => status, String)).toBe(302);
  return { site, origin, visit };
}

const statusOfUpgrade = (origin, headers) =>
  new Promise((resolve) => {
    const done = ({ statusCode, socket }) => resolve([statusCode, socket.destroy()][0]);
    get(origin, { headers: { connection: 'upgrade', ...headers } }, done).on('upgrade', done);
  });

for (const [program, configure] of Object.entries(PROXIES)) {
  // `.ci/run` installs both, where it can.
  test.runIf(isInstalled(program))(`${program} can admit one group, leave a path open and log out`, async () => {
    const { site, visit } = await startGate(configure, (text) =>
      text.replace(/^(\s*)#(?! \S)/gm, '$1').replace(/(?<=auth\/verify)\??/, '?group=moderator'),
    );
    const as = ({ token }) => ({ headers: { cookie: `guestlist_session_${new URL(site.origin).port}=${token}` } });
    expect((await visit(as(await site.join()), '/?group=member')).status).toBe(403);
    expect((await visit(as(await site.join({ role: 'moderator' })))).status).toBe(200);
    const open = await visit({ headers: { 'remote-user': 'root' } }, '/robots.txt');
    expect(await open.json()).toEqual({ method: 'GET', text: '' });
    expect((await visit({}, '/guestlist/logout')).headers.get('location')).toBe(`${site.origin}/logout`);
  });

  test.runIf(isInstalled(program))(`${program} lets members through to a site, and nobody else`, async () => {
    const { site, origin, visit } = await startGate(configure);
    const longPath = `/page?q=${'%20&\\'.repeat(1500)}`;
    const fromLongLink = (await visit({}, longPath)).headers.get('location');
    expect((await site.stranger.page(fromLongLink, details('root'))).location).toBe(origin + longPath);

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

    const upload = await visit({ method: 'POST', body: 'x'.repeat(2e6), headers });
    expect((await upload.json()).text).toHaveLength(2e6);
    expect(await statusOfUpgrade(origin, { cookie, upgrade: 'websocket' })).toBe(101);
    expect(await statusOfUpgrade(origin, { cookie, upgrade: 'h2c' })).toBe(200);
    expect(await statusOfUpgrade(origin, { upgrade: 'websocket' })).toBe(302);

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
