import { sha256 } from '../core/engine/secrets.ts';
import { findLogo } from '../core/features/site-settings/logo.ts';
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

const icon = (accent: string): string =>
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32"><rect width="32" height="32" rx="9" fill="${accent}"/><path d="m9 16.5 5 5 9-10.5" fill="none" stroke="${contrastingTextColor(accent)}" stroke-width="3.2" stroke-linecap="round" stroke-linejoin="round"/></svg>`;

interface Asset {
  type: string;
  body: string | ((accent: string) => string);
}

const ASSETS = new Map<string, Asset>([
  [
    'style.css',
    {
      type: 'text/css; charset=utf-8',
      body: (accent) => `${style}:root{--accent:${accent};--on-accent:${contrastingTextColor(accent)}}`,
    },
  ],
  ['script.js', { type: 'text/javascript; charset=utf-8', body: script }],
  ['passkeys.js', { type: 'text/javascript; charset=utf-8', body: passkeys }],
  ['icon.svg', { type: 'image/svg+xml', body: icon }],
]);

const bodyOf = ({ body }: Asset, accent: string): string => (typeof body === 'string' ? body : body(accent));
const versionOf = memoize((asset: Asset) => sha256(bodyOf(asset, '#000000')).slice(0, 8));

/** The accent colour is in the URL, so that any isolate can serve the file without asking the database for it. */
export function assetUrl({ ACCENT_COLOR }: Settings, name: string): string {
  const asset = ASSETS.get(name);
  const accent = typeof asset?.body === 'function' ? `-${ACCENT_COLOR.slice(1)}` : '';
  return `/assets/${name}?v=${asset && versionOf(asset)}${accent}`;
}

const cacheControl = (isCurrentVersion: boolean): string =>
  isCurrentVersion ? 'public, max-age=31536000, immutable' : 'no-cache';

export function serveAsset(c: HttpContext): Response {
  const asset = ASSETS.get(c.req.param('name') ?? '');
  if (!asset) throw new Refusal('NOT_FOUND');
  const [, version, accent] = /^(.{8})(?:-([\da-f]{6}))?$/i.exec(c.req.query('v') ?? '') ?? [];
  c.header('cache-control', cacheControl(version === versionOf(asset)));
  const body = bodyOf(asset, accent ? `#${accent}` : c.var.ctx.settings.ACCENT_COLOR);
  return c.body(body, 200, { 'content-type': asset.type });
}

export async function serveLogo(c: HttpContext): Promise<Response> {
  const logo = await findLogo(c.var.ctx);
  if (!logo) throw new Refusal('NOT_FOUND');
  c.header('cache-control', cacheControl(c.req.query('v') === logo.hash));
  c.header('content-security-policy', "default-src 'none'; sandbox");
  return c.body(Buffer.from(logo.base64, 'base64'), 200, { 'content-type': logo.type });
}
