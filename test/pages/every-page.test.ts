import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { faultsOf, startBrowser } from '../support/browser.ts';
import { startTour } from '../support/tour.ts';

test('every page takes at most one round trip, weighs at most 30 KB, and is kept private', async () => {
  const { site, pages, member } = await startTour();
  const zipped = async (path) => gzipSync((await site.stranger.page(path)).html).length;
  const assets =
    (await zipped('/assets/style.css')) + (await zipped('/assets/script.js')) + (await zipped('/assets/icon.svg'));

  for (const [name, path, who = site.stranger] of pages) {
    const { status, html, headers } = await who.page(path);
    const isRefusal = /expired|unknown|not-found/.test(name);
    expect(status < 300, name).toBe(!isRefusal);
    if (!isRefusal) expect(await site.countTrips(() => who.page(path)), name).toBeLessThanOrEqual(1);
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

// The markup is the same, so only these rules can give another answer.
const ON_COLOUR_AND_SIZE = ['color-contrast', 'link-in-text-block', 'scrollable-region-focusable', 'target-size'];

test('axe finds nothing on any page, light at 1200 px or dark at 360, and none scrolls sideways', {
  timeout: 240_000,
}, async () => {
  const { site, pages } = await startTour();
  const open = await startBrowser(site);
  const faults = [];
  for (const [who, theirs] of Map.groupBy(pages, ([, , caller]) => caller)) {
    const tab = await open('/login', who);
    tab.on('pageerror', (error) => faults.push(error.message));
    for (const [name, path] of theirs) {
      await tab.goto(path);
      for (const [colorScheme, width, runOnly] of [
        ['dark', 360, ON_COLOUR_AND_SIZE],
        ['light', 1200],
      ]) {
        await Promise.all([tab.emulateMedia({ colorScheme }), tab.setViewportSize({ width, height: 760 })]);
        faults.push(...(await faultsOf(tab, name, runOnly)));
      }
    }
  }
  expect(faults).toEqual([]);
});
