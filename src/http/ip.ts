import type { HttpContext } from './context.ts';

/** The IP address that rate limits count by. */
export const clientIp = (c: HttpContext): string => networkOf(c.req.header('cf-connecting-ip') ?? 'unknown');

/** An IPv6 customer has a whole /64, so only that prefix is used. */
export function networkOf(ip: string): string {
  if (!ip.includes(':') || ip.includes('.')) return ip;
  const [before = [], after = []] = ip.split('::').map((half) => half.split(':').filter(Boolean));
  const groups = [...before, ...Array(Math.max(0, 8 - before.length - after.length)).fill('0'), ...after];
  return groups
    .slice(0, 4)
    .map((group) => Number.parseInt(group, 16).toString(16))
    .join(':');
}
