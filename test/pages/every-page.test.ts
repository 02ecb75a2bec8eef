import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { faultsOf, startBrowser } from '../support/browser.ts';
import { startTour } from '../support/tour.ts';

test('every page takes at most one round trip, weighs at most 30 KB, and is kept private', async () => {
  const { site, pages, member } = await startTour();
  const gzippedSize = async (path) => gzipSync((await site.stranger.page(path)).html).length;
  const assets =
    (await gzippedSize('/assets/style.css')) +
    (await gzippedSize('/assets/script.js')) +
    (await gzippedSize('/assets/icon.svg'));

  for (const [name, path, user = site.stranger] of pages) {
    const { status, html, headers } = await user.page(path);
    const isErrorPage = /expired|unknown|not-found/.test(name);
    expect(status < 300, name).toBe(!isErrorPage);
    if (!isErrorPage) expect(await site.countTrips(() => user.page(path)), name).toBeLessThanOrEqual(1);
    expect(gzipSync(html).length + assets, name).toBeLessThanOrEqual(30_000);
    expect([headers.get('cache-control'), headers.get('referrer-policy')], name).toEqual(['no-store', 'same-origin']);
    expect(headers.get('content-security-policy'), name).toMatch(
      /^default-src 'none'; style-src 'self'; script-src 'self';.*frame-ancestors 'none'/,
    );
    expect(html, name).not.toMatch(/src="http|<script>| style=/i);
    if (name !== 'reference') expect(html, name).not.toMatch(/discord/i);
    if (path.startsWith('/admin'))
      expect([(await site.stranger.page(path)).status, (await member.page(path)).status], name).toEqual([303, 403]);
  }
});

// The markup is the same in dark mode and on a phone, so only these axe rules can give a different result.
const COLOR_AND_SIZE_RULES = ['color-contrast', 'link-in-text-block', 'scrollable-region-focusable', 'target-size'];

test('axe finds nothing on any page, light at 1200 px or dark at 360, and none scrolls sideways', {
  timeout: 240_000,
}, async () => {
  const { site, pages } = await startTour();
  const open = await startBrowser(site);
  const violations = [];
  for (const [user, userPages] of Map.groupBy(pages, ([, , caller]) => caller)) {
    const tab = await open('/login', user);
    tab.on('pageerror', (error) => violations.push(error.message));
    for (const [name, path] of userPages) {
      await tab.goto(path);
      for (const [colorScheme, width, runOnly] of [
        ['dark', 360, COLOR_AND_SIZE_RULES],
        ['light', 1200],
      ]) {
        await Promise.all([tab.emulateMedia({ colorScheme }), tab.setViewportSize({ width, height: 760 })]);
        violations.push(...(await faultsOf(tab, name, runOnly)));
      }
    }
  }
  expect(violations).toEqual([]);
});
