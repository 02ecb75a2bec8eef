import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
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
