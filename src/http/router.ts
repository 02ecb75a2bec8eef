import { HonoBase } from 'hono/hono-base';
import type { HonoEnv } from './context.ts';
import { SectionRouter } from './section-router.ts';

export type Router = HonoBase<HonoEnv>;

/** Hono's default router also bundles its RegExp router, which can't represent our routes. */
export const newRouter = (getPath?: (request: Request) => string): Router =>
  new HonoBase<HonoEnv>({ router: new SectionRouter(), getPath });
