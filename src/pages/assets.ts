import { sha256 } from '../core/secrets.ts';
import type { HttpContext } from '../http/context.ts';
import { memoize } from '../memoize.ts';
import { Refusal } from '../refusal.ts';
import type { Settings } from '../settings/schema.ts';
import passkeys from './assets/passkeys.browser.js' with { type: 'text' };
import script from './assets/script.browser.js' with { type: 'text' };
import style from './assets/style.css' with { type: 'text' };

/** White or black, whichever has the higher WCAG contrast ratio against this background color. */
function contrastingTextColor(color: string): string {
  const luminance = [0.2126, 0.7152, 0.0722].reduce((sum, weight, index) => {
    const channel = Number.parseInt(color.slice(1 + index * 2, 3 + index * 2), 16) / 255;
    return sum + weight * (channel <= 0.04045 ? channel / 12.92 : ((channel + 0.055) / 1.055) ** 2.4);
  }, 0);
  return luminance > 0.179 ? '#000' : '#fff';
}

const asset = (type: string, body: string) => ({ type, body, version: sha256(body).slice(0, 8) });

const buildAssets = memoize(({ ACCENT_COLOR: accent }: Settings) => {
  const icon = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32"><rect width="32" height="32" rx="9" fill="${accent}"/><path d="m9 16.5 5 5 9-10.5" fill="none" stroke="${contrastingTextColor(accent)}" stroke-width="3.2" stroke-linecap="round" stroke-linejoin="round"/></svg>`;
  return new Map([
    [
      'style.css',
      asset('text/css; charset=utf-8', `${style}:root{--accent:${accent};--on-accent:${contrastingTextColor(accent)}}`),
    ],
    ['script.js', asset('text/javascript; charset=utf-8', script)],
    ['passkeys.js', asset('text/javascript; charset=utf-8', passkeys)],
    ['icon.svg', asset('image/svg+xml', icon)],
  ]);
});

export const assetUrl = (settings: Settings, name: string): string =>
  `/assets/${name}?v=${buildAssets(settings).get(name)?.version}`;

export function serveAsset(c: HttpContext): Response {
  const found = buildAssets(c.var.ctx.settings).get(c.req.param('name') ?? '');
  if (!found) throw new Refusal('NOT_FOUND');
  const isCurrentVersion = c.req.query('v') === found.version;
  c.header('cache-control', isCurrentVersion ? 'public, max-age=31536000, immutable' : 'no-cache');
  return c.body(found.body, 200, { 'content-type': found.type });
}
