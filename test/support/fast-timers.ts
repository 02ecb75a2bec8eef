import { basename } from 'node:path';
import { inject } from 'vitest';

/** Settings under which the command's own waits and intervals are a hundredth as long. `moreCode` also runs first. */
export function fastTimers(moreCode = '') {
  const code = `for (const name of ['setTimeout', 'setInterval']) {
    const real = globalThis[name];
    globalThis[name] = (run, ms, ...rest) => {
      const isOwn = new Error().stack.split('\\n')[2].includes(${JSON.stringify(basename(inject('builds')))});
      return real(run, isOwn && ms >= 1000 ? ms / 100 : ms, ...rest);
    };
  } ${moreCode}`;
  return { NODE_OPTIONS: `--import="data:text/javascript,${encodeURIComponent(code)}"` };
}
