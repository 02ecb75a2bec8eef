import type { Exchange } from './web.ts';

// In order: each browser also names those that it descends from.
const BROWSERS = Object.entries({
  Edg: 'Edge',
  OPR: 'Opera',
  Firefox: 'Firefox',
  FxiOS: 'Firefox',
  Chrom: 'Chrome',
  CriOS: 'Chrome',
  Safari: 'Safari',
});
const SYSTEMS = Object.entries({
  Android: 'Android',
  iPhone: 'iPhone',
  iPad: 'iPad',
  Windows: 'Windows',
  Mac: 'macOS',
  CrOS: 'ChromeOS',
  Linux: 'Linux',
});

/** Enough for someone to tell their sessions apart, and too little to follow them by. */
export function clientDevice(c: Exchange): string | undefined {
  const agent = c.req.header('user-agent') ?? '';
  const found = [BROWSERS, SYSTEMS].flatMap((names) => names.find(([mark]) => agent.includes(mark))?.[1] ?? []);
  return found.join(', ') || undefined;
}
