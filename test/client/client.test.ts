import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { createClient, each, unwrap } from 'guestlist-client';
import { expect, test } from 'vitest';
import { details, startSite } from '../support/site.ts';

test('a call gives exactly one of data, validationErrors and serverError', async () => {
  const site = await startSite();
  const admin = createClient({ url: `${site.origin}/`, token: () => site.admin.token });
  const invite = await admin.createInvite({ max_uses: 2 });
  expect(Object.keys(invite)).toEqual(['data']);
  expect((await admin.previewInvite({ code: invite.data.url })).data.code).toBe(invite.data.code);

  const stranger = createClient({ url: site.origin });
  expect(await stranger.register({ invite_code: invite.data.code, ...details('root') })).toStrictEqual({
    validationErrors: { formErrors: [], fieldErrors: { name: ['That username is taken. Choose another.'] } },
  });
  expect(Object.keys((await stranger.register({})).validationErrors.fieldErrors)).toEqual([
    'name',
    'email',
    'password',
  ]);
  expect(await stranger.me()).toStrictEqual({
    serverError: { code: 'UNAUTHENTICATED', message: 'Log in to continue.', status: 401 },
  });
  await expect(unwrap(stranger.me())).rejects.toMatchObject({ name: 'GuestlistError', code: 'UNAUTHENTICATED' });
  expect((await unwrap(admin.me())).name).toBe('root');
});

test('errors come nested by option, whatever a field is called', async () => {
  const site = await startSite();
  const admin = createClient({ url: site.origin, token: site.admin.token, errors: 'nested' });
  const { validationErrors } = await admin.createInvite({ quota: { max_bytes: 'lots' }, '__proto__.polluted': 1 });
  expect(validationErrors.quota).toEqual({ max_bytes: { _errors: [expect.stringContaining('5gb')] } });
  expect({}.polluted).toBeUndefined();
});

test('a call never throws', async () => {
  const answering = (fetch) => createClient({ url: 'http://127.0.0.1', fetch }).me();
  expect((await answering(() => Promise.reject(new Error('offline')))).serverError).toMatchObject({
    code: 'NETWORK',
    status: 0,
  });
  for (const body of ['<h1>Bad gateway</h1>', '{}', 'null'])
    expect((await answering(async () => new Response(body, { status: 502 }))).serverError).toMatchObject({
      code: 'UNAVAILABLE',
      status: 502,
    });
});

test('it walks lists, sends files, acts as a member and names requests', async () => {
  const site = await startSite();
  const [{ key }, ada] = [await site.key(), await site.join()];
  const app = createClient({ url: site.origin, token: key });
  expect((await app.bulkInvite({ count: 4, dry_run: true })).data.invites[0].code).toBeNull();
  expect((await app.listUsers({}, { clientIp: 'nowhere' })).validationErrors.formErrors[0]).toContain('Client-IP');
  for (const _ of [1, 2]) await unwrap(app.bulkInvite({ count: 4 }, { idempotencyKey: 'once' }));
  await unwrap(app.bulkInvite({ csv: 'a@example.com', role: 'moderator' }));

  const found = await Array.fromAsync(each(app.listInvites, { status: 'pending', limit: 2 }));
  expect(found.map(({ role }) => role)).toEqual(['moderator', 'member', 'member', 'member', 'member']);
  expect(await Array.fromAsync(each(app.getTree, { id: site.admin.id }))).toMatchObject([{ id: ada.id }]);
  expect((await app.me({}, { user: ada.id })).data.name).toBe(ada.name);
  expect((await app.listInvites({}, { user: undefined })).serverError.code).toBe('NOT_FOUND');
  expect(Object.keys(await app.listUsers({ external_id: '' }))).toEqual(['validationErrors']);
  await expect(Array.fromAsync(each(app.listApiKeys))).rejects.toMatchObject({ code: 'FORBIDDEN' });
});

test('the whole client is under 3.5 KB gzipped, and imports nothing', () => {
  const options = { bundle: true, minify: true, write: false, format: 'esm', packages: 'external', metafile: true };
  const { outputFiles, metafile } = buildSync({ entryPoints: ['src/client/dist/index.js'], ...options });
  expect(gzipSync(outputFiles[0].contents).length).toBeLessThan(3500);
  expect(Object.values(metafile.outputs)[0].imports).toEqual([]);
});
