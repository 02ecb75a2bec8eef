import { expect, test } from 'vitest';
import { faultsOf, startBrowser } from '../support/browser.ts';
import { startTour } from '../support/tour.ts';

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
