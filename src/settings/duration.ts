import ms from 'ms';

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;
export const LONGEST_DURATION = 100 * 365 * DAY;

/** Outside these years, in UTC, a time is written with a sign and six digits, which is not a valid timestamp. */
export function hasFourDigitYear(time: Date | number): boolean {
  const year = new Date(time).getUTCFullYear();
  return year >= 0 && year <= 9999;
}

/** Parses `90s`, `2w` or `7 days` to milliseconds. Returns undefined for anything else, including a bare number. */
export function parseDuration(text: string): number | undefined {
  const trimmed = text.trim();
  // `ms` reads "1M" as a minute, but many people mean a month, so it is rejected.
  if (!/^\d+(\.\d+)? *[a-z]+$/i.test(trimmed) || /[\d ]M$/.test(trimmed)) return undefined;
  const milliseconds: number | undefined = ms(trimmed as ms.StringValue);
  return milliseconds !== undefined && milliseconds <= LONGEST_DURATION ? Math.round(milliseconds) : undefined;
}

const UNITS = { w: 7 * DAY, d: DAY, h: HOUR, m: MINUTE, s: SECOND };

/** Exactly this duration, as `parseDuration` reads it. */
export function toDurationText(milliseconds: number): string {
  const [unit, size] = Object.entries(UNITS).find(([, size]) => milliseconds && milliseconds % size === 0) ?? [
    's',
    SECOND,
  ];
  return `${milliseconds / size}${unit}`;
}
