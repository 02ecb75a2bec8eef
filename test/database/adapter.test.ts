import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createClient } from '@libsql/client/http';
import { expect, onTestFinished, test } from 'vitest';
import { serveDatabase } from '../../src/cli/local/database.ts';
import { scratchFolder } from '../support/cli.ts';

async function serve(file) {
  const server = await serveDatabase(file);
  const { TURSO_DATABASE_URL: url, TURSO_AUTH_TOKEN: authToken } = server.vars;
  onTestFinished(server.close);
  return { ...server, url, authToken, client: createClient({ url, authToken }) };
}

test('the adapter answers only its token, at its one route, on loopback', async () => {
  const { url, authToken } = await serve(':memory:');
  const status = async (path, token) => {
    const headers = token ? { authorization: `Bearer ${token}` } : {};
    return (await fetch(url + path, { method: 'POST', headers, body: '{"requests":[]}' })).status;
  };
  expect(new URL(url).hostname).toBe('127.0.0.1');
  expect(await status('/v2/pipeline')).toBe(401);
  expect(await status('/v2/pipeline', 'wrong')).toBe(401);
  expect(await status('/v3/pipeline', authToken)).toBe(404);
  expect(await status('/v2/pipeline', authToken)).toBe(200);
});

test('a malformed request does not stop the adapter', async () => {
  const { url, authToken, client } = await serve(':memory:');
  const headers = { authorization: `Bearer ${authToken}` };
  await expect(fetch(`${url}/v2/pipeline`, { method: 'POST', headers, body: '{' })).rejects.toThrow();
  await expect(client.execute('selec 1')).rejects.toThrow();
  expect((await client.execute('select 1 as n')).rows).toEqual([{ n: 1 }]);
});

test('after a checkpoint the file holds what was kept, and neither what was deleted nor the size limits', async () => {
  const file = join(scratchFolder(), 'db');
  const { client, checkpoint } = await serve(file);
  await client.execute('create table notes (body)');
  await client.execute("insert into notes values ('kept note'), ('deleted note')");
  checkpoint();
  await client.execute("delete from notes where body like 'd%'");
  checkpoint();
  const stored = readFileSync(file, 'latin1') + readFileSync(`${file}-wal`, 'latin1');
  expect(stored).toContain('kept note');
  expect(stored).not.toMatch(/deleted note|trigger/i);
});

test('a running site follows a migration that another process makes to its file', async () => {
  const file = join(scratchFolder(), 'db');
  const [site, command] = [await serve(file), await serve(file)];
  await site.client.execute('create table notes (id, old)');
  await site.client.execute('insert into notes (id) values (1)');
  await command.client.batch(['alter table notes drop column old', 'alter table notes add column body']);
  await site.client.execute('insert into notes (id) values (2)');
  await expect(site.client.execute('update notes set body = zeroblob(5000001)')).rejects.toMatchObject({
    code: 'SQLITE_TOOBIG',
  });
});
