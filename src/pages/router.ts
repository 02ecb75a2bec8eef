import { limitBody } from '../http/guard.ts';
import { newRouter, type Router } from '../http/router.ts';
import type { Settings } from '../settings/schema.ts';
import { serveAsset } from './assets.ts';
import { pagesFor } from './pages.ts';
import { act, pageAddress, show } from './serve.ts';

export function pagesRouter(settings: Settings): Router {
  const pages = pagesFor(settings);
  const router = newRouter();
  router.get('/assets/:name', serveAsset);
  for (const page of pages) router.get(page.path, (c) => show(c, page));
  for (const page of pages) {
    for (const [below, action] of Object.entries(page.actions ?? {})) {
      router.post(page.path + below, limitBody(page.kilobytes), (c) => act(c, page, action));
      // After a refused form, this is what the address bar holds.
      if (below) router.get(page.path + below, (c) => c.redirect(pageAddress(c, page)));
    }
  }
  return router;
}
