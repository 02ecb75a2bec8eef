import type { HttpContext } from './context.ts';

// Order matters: Edge's User-Agent also contains "Chrome", and Chrome's also contains "Safari".
const BROWSERS = Object.entries({
  Edg: 'Edge',
  OPR: 'Opera',
  Firefox: 'Firefox',
  FxiOS: 'Firefox',
  Chrom: 'Chrome',
  CriOS: 'Chrome',
  Safari: 'Safari',
});
const OPERATING_SYSTEMS = Object.entries({
  Android: 'Android',
  iPhone: 'iPhone',
  iPad: 'iPad',
  Windows: 'Windows',
  Mac: 'macOS',
  CrOS: 'ChromeOS',
  Linux: 'Linux',
});

/** A label such as "Firefox, Linux". It is enough to tell sessions apart, and too coarse to track anyone. */
export function clientDevice(c: HttpContext): string | undefined {
  const userAgent = c.req.header('user-agent') ?? '';
  const labels = [BROWSERS, OPERATING_SYSTEMS].flatMap(
    (names) => names.find(([keyword]) => userAgent.includes(keyword))?.[1] ?? [],
  );
  return labels.join(', ') || undefined;
}
