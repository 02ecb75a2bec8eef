import { serveLoopback } from './loopback.ts';

/** Settings by which the steered Worker takes these functions as its options. */
export async function withHooks(hooks) {
  const url = await serveLoopback(async ({ url, text }) => {
    try {
      return [200, { answer: await hooks[url.pathname.slice(1)](JSON.parse(text)) }];
    } catch {
      return [500, {}];
    }
  });
  return { TEST_HOOKS: Object.keys(hooks).join(), TEST_HOOKS_URL: url };
}
