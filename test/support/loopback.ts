import { onTestFinished } from 'vitest';
import { listen } from './http.ts';

/** A server on loopback for the length of a test. `handle` answers `[status, body, headers]`, or nothing to drop the connection. */
export async function serveLoopback(handle) {
  const { origin, close } = await listen(async ({ method, path, headers, body }) => {
    const answer = await handle({ method, headers, url: new URL(path, 'http://127.0.0.1'), text: String(body) });
    if (!answer) return undefined;
    const [status, content, more] = answer;
    return {
      status,
      headers: { 'content-type': 'application/json', ...more },
      body: typeof content === 'object' ? JSON.stringify(content) : content,
    };
  });
  onTestFinished(close);
  return origin;
}
