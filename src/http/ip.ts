import type { Exchange } from './web.ts';

/** Whom a limit counts. One IPv6 customer has a whole /64, so those are counted together. */
export function clientIp(c: Exchange): string {
  const address = c.req.header('cf-connecting-ip') ?? 'unknown';
  if (!address.includes(':') || address.includes('.')) return address;
  const [before = [], after = []] = address.split('::').map((half) => half.split(':').filter(Boolean));
  const groups = [...before, ...Array(Math.max(0, 8 - before.length - after.length)).fill('0'), ...after];
  return groups
    .slice(0, 4)
    .map((group) => Number.parseInt(group, 16).toString(16))
    .join(':');
}
