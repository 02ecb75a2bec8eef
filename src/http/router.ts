import { HonoBase } from 'hono/hono-base';
import { TrieRouter } from 'hono/router/trie-router';
import type { HonoEnv } from './context.ts';

export type Router = HonoBase<HonoEnv>;

/** Uses only the trie router. Hono's default also bundles its RegExp router, which can't represent our routes. */
export const newRouter = (getPath?: (request: Request) => string): Router =>
  new HonoBase<HonoEnv>({ router: new TrieRouter(), getPath });
