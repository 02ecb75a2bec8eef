import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { startBrowser } from '../support/browser.ts';
import { serveLoopback } from '../support/loopback.ts';
import { details, startSite } from '../support/site.ts';

const FAILED = { serverError: { code: 'FORBIDDEN' } };

async function openProbe() {
  const options = { bundle: true, write: false, jsx: 'automatic', jsxImportSource: 'react', tsconfigRaw: {} };
  const [{ text }] = buildSync({ entryPoints: ['test/client/hooks.page.tsx'], ...options }).outputFiles;
  const origin = await serveLoopback(({ url }) =>
    url.pathname === '/page.js'
      ? [200, text, { 'content-type': 'text/javascript' }]
      : [200, '<body><script src="/page.js"></script>', { 'content-type': 'text/html' }],
  );
  const site = await startSite({ ALLOWED_ORIGINS: origin });
  const tab = await (await startBrowser({ origin }))(`/?url=${site.origin}`);
  await tab.waitForFunction('probe.plain');
  return {
    site,
    run: (code) => tab.evaluate(`void (${code})`),
    sees: (code) => expect.poll(() => tab.evaluate(`JSON.parse(JSON.stringify(${code} ?? null))`)),
    answer: (nth, result) => tab.evaluate(`probe.calls[${nth}].answer(${JSON.stringify(result)})`),
  };
}

test('useAction goes through its states, and a stale reply never overwrites a newer one', async () => {
  const { run, sees, answer } = await openProbe();
  await sees('probe.plain').toMatchObject({ status: 'idle', isIdle: true, result: {} });
  await run('probe.plain.execute("old"), probe.plain.execute("new")');
  await sees('probe.plain').toMatchObject({ status: 'executing', isExecuting: true, input: 'new' });
  await answer(1, { data: 'new' });
  await answer(0, FAILED);
  await run('probe.plain.executeAsync("bad").then((result) => { probe.awaited = result })');
  await sees('probe.plain').toMatchObject({ input: 'bad', result: { data: 'new' } });
  await answer(2, FAILED);
  await sees('probe.plain').toMatchObject({
    status: 'hasErrored',
    hasErrored: true,
    hasSucceeded: false,
    result: FAILED,
  });
  await sees('probe.awaited').toEqual(FAILED);

  await run('probe.plain.execute("dropped"), probe.plain.reset()');
  await answer(3, { data: 'dropped' });
  await sees('[probe.plain.status, probe.plain.result, probe.plain.input]').toEqual(['idle', {}, null]);
  await sees('probe.heard.join()').toBe(
    'onExecute old,onExecute new,onSuccess new,onSettled new,onExecute bad,onError bad,onSettled bad,onExecute dropped',
  );
});

test('useOptimisticAction shows each call at once, rolls back a failure, and never shows one twice', async () => {
  const { run, sees, answer } = await openProbe();
  await run('probe.optimistic.execute("a"), probe.optimistic.execute("b")');
  await sees('probe.optimistic').toMatchObject({ optimisticState: 'ab', status: 'executing' });
  await answer(0, { data: 1 });
  await answer(1, FAILED);
  await sees('probe.optimistic').toMatchObject({ optimisticState: 'a', status: 'hasErrored' });
  await sees('[...probe.shown]').toEqual(['', 'ab', 'a']);
});

test('useStateAction starts from its initial result, and hands each call the one before', async () => {
  const { run, sees, answer } = await openProbe();
  await run('probe.stateful.execute("a"), probe.stateful.execute("b")');
  await sees('probe.stateful').toMatchObject({ status: 'executing', input: 'b', result: { data: 0 } });
  await answer(0, { data: 1 });
  await sees('probe.calls').toEqual([
    { input: 'a', previous: { data: 0 } },
    { input: 'b', previous: { data: 1 } },
  ]);
  await answer(1, { data: 2 });
  await sees('probe.stateful').toMatchObject({ status: 'hasSucceeded', result: { data: 2 } });
  await run('probe.stateful.reset()');
  await sees('probe.stateful').toMatchObject({ status: 'idle', result: { data: 0 } });
});

test("next-safe-action's own useAction takes the client's calls unchanged", async () => {
  const { site, run, sees } = await openProbe();
  const { code } = await site.invite();
  const register = (name) => run(`probe.theirs.execute(${JSON.stringify({ code, ...details(name) })})`);
  await register('root');
  await sees('probe.theirs').toMatchObject({
    status: 'hasErrored',
    result: { validationErrors: { fieldErrors: { name: ['That username is taken. Choose another.'] } } },
  });
  await register('ada');
  await sees('probe.theirs').toMatchObject({ status: 'hasSucceeded', result: { data: { require_approvals: true } } });
  site.db.fault = () => 'before';
  await register('bob');
  await sees('probe.theirs').toMatchObject({ status: 'hasErrored', result: { serverError: { code: 'UNAVAILABLE' } } });
});
