import { HonoBase } from 'hono/hono-base';
import { TrieRouter } from 'hono/router/trie-router';
import type { Web } from './web.ts';

export type Router = HonoBase<Web>;

/** Hono's default tries its RegExp router first, which cannot hold our routes, and would only add to the bundle. */
export const newRouter = (getPath?: (request: Request) => string): Router =>
  new HonoBase<Web>({ router: new TrieRouter(), getPath });
