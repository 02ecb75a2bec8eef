import { expect, test } from 'vitest';
import { freePort } from '../../src/cli/local/port.ts';
import { ok } from '../support/caller.ts';
import { startExample } from '../support/cli.ts';
import { startSite } from '../support/site.ts';

test('the file host admits users on a signed user.approved webhook, and enforces their quota', async () => {
  const site = await startSite({ ROLE_QUOTAS: '{"member":{"max_bytes":"1kb"}}' });
  const PORT = String(await freePort('0'));
  const { secret } = await ok(
    site.admin.post('/webhooks', { url: `http://127.0.0.1:${PORT}/webhook`, events: ['user.approved'] }),
  );
  await startExample('file-host/server.ts', {
    PORT,
    GUESTLIST_URL: site.origin,
    GUESTLIST_KEY: (await site.key()).key,
    WEBHOOK_SECRET: secret,
  });
  const host = async (method, path, body, token) => {
    const response = await fetch(`http://127.0.0.1:${PORT}${path}`, {
      method,
      body,
      headers: { authorization: `Bearer ${token}` },
    });
    return { status: response.status, body: await response.json() };
  };

  const signUp = { invite_code: (await site.invite()).code, name: 'ada', email: 'ada@example.com' };
  const { token } = await ok(host('POST', '/signup', JSON.stringify(signUp)));
  const upload = (bytes) => host('POST', '/files', 'x'.repeat(bytes), token);
  expect((await host('POST', '/webhook', '{"type":"user.approved"}')).status).toBe(401);
  expect((await upload(1)).status).toBe(403);

  await site.approve((await ok(site.admin.get('/applications'))).applications[0]);
  await site.settle();
  const { id } = await ok(upload(1000));
  expect((await upload(25)).body).toMatchObject({ code: 'QUOTA_EXCEEDED', limit: 'max_bytes' });
  await ok(host('DELETE', `/files/${id}`, undefined, token));
  expect((await ok(upload(25))).usage).toEqual({ bytes: 25, files: 1, urls: 0 });
});
