import ms from 'ms';

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;
export const LONGEST_DURATION = 100 * 365 * DAY;

/** Milliseconds in `90s`, `2w` or `7 days`, or undefined. A bare number has no unit, so it is no duration. */
export function parseDuration(text: string): number | undefined {
  const trimmed = text.trim();
  // `ms` reads "1M" as a minute, where many people mean a month.
  if (!/^\d+(\.\d+)? *[a-z]+$/i.test(trimmed) || /[\d ]M$/.test(trimmed)) return undefined;
  const length: number | undefined = ms(trimmed as ms.StringValue);
  return length !== undefined && length <= LONGEST_DURATION ? Math.round(length) : undefined;
}
