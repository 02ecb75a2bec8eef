import { request } from 'node:http';
import { expect } from 'vitest';

/**
 * Posts that many bytes, and expects 413. The Worker answers before the upload ends and closes the connection,
 * so this takes one of its own, and reads the status in the log, which a failed write cannot lose.
 */
export async function expectTooLarge(site, path, bytes, { chunked = false } = {}) {
  const refusals = () => site.logs.filter((line) => line.includes('"status":413')).length;
  const before = refusals();
  const length = chunked ? { 'transfer-encoding': 'chunked' } : { 'content-length': bytes };
  const headers = { authorization: `Bearer ${site.admin.token}`, 'content-type': 'text/csv', ...length };
  const upload = request(site.origin + path, { method: 'POST', headers, agent: false });
  upload.on('error', () => {}).end(Buffer.alloc(bytes, 'a'));
  await expect.poll(refusals, { message: path }).toBe(before + 1);
  upload.destroy();
}
