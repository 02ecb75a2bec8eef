import { LOGO_PATH } from '../core/features/site-settings/logo.ts';
import { limitBody } from '../http/body-limit.ts';
import type { Router } from '../http/router.ts';
import type { Settings } from '../settings/schema.ts';
import { serveAsset, serveLogo } from './assets.ts';
import { checkUploader, getPageUrl, handleAction, handleView } from './handlers.ts';
import type { Page } from './page.ts';
import { consolePages, pagesFor } from './pages.ts';

export function addPages(router: Router, pages: Page[]): void {
  // Chat apps and people often add a slash to the end of a link.
  for (const page of pages) router.on('GET', [page.path, `${page.path}/`], (c) => handleView(c, page));
  for (const page of pages) {
    for (const [subpath, action] of Object.entries(page.actions ?? {})) {
      router.post(
        page.path + subpath,
        checkUploader(page),
        limitBody(page.upload?.maxKilobytes ?? page.maxKilobytes),
        (c) => handleAction(c, page, action),
      );
      // After a form fails, the browser's address bar shows the action's URL, so a GET of it goes back to the page.
      if (subpath) router.get(page.path + subpath, (c) => c.redirect(getPageUrl(c, page)));
    }
  }
}

export function addSitePages(router: Router, settings: Settings): void {
  router.get(LOGO_PATH, serveLogo);
  router.get('/assets/:name', serveAsset);
  addPages(router, pagesFor(settings));
}

export const addConsole = (router: Router, settings: Settings): void => addPages(router, consolePages(settings));
