import { build } from 'esbuild';

/** Bundles a Worker for `loadIsolate`, with the same builds of its libraries that workerd gets. */
export const bundleForNode = (entry, outfile) =>
  build({
    entryPoints: [entry],
    outfile,
    bundle: true,
    format: 'cjs',
    platform: 'browser',
    conditions: ['workerd', 'worker', 'browser'],
    external: ['cloudflare:*', 'node:*'],
    // The Worker replaces `fetch`. That must reach its own, and not the tests'.
    define: { 'globalThis.fetch': 'fetch' },
    logLevel: 'error',
  });
