import { sha256 } from '../core/secrets.ts';
import type { Exchange } from '../http/web.ts';
import { Refusal } from '../refusal.ts';
import style from './assets/style.css' with { type: 'text' };

const ICON = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32"><rect width="32" height="32" rx="9" fill="#4f46e5"/><path d="m9 16.5 5 5 9-10.5" fill="none" stroke="#fff" stroke-width="3.2" stroke-linecap="round" stroke-linejoin="round"/></svg>`;

const asset = (type: string, body: string) => ({ type, body, version: sha256(body).slice(0, 8) });

const ASSETS = new Map([
  ['style.css', asset('text/css; charset=utf-8', style)],
  ['icon.svg', asset('image/svg+xml', ICON)],
]);

export const assetUrl = (name: string): string => `/assets/${name}?v=${ASSETS.get(name)?.version}`;

export function serveAsset(c: Exchange): Response {
  const found = ASSETS.get(c.req.param('name') ?? '');
  if (!found) throw new Refusal('NOT_FOUND');
  const isCurrent = c.req.query('v') === found.version;
  c.header('cache-control', isCurrent ? 'public, max-age=31536000, immutable' : 'no-cache');
  return c.body(found.body, 200, { 'content-type': found.type });
}
