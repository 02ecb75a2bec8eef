import type { Translate } from './translate.ts';

/** Formats a time in UTC, to the minute. It is for plain text, where no browser can convert it to local time. */
export const formatUtcTime = (at: Date | number): string =>
  `${new Date(at).toISOString().slice(0, 16).replace('T', ' ')} UTC`;

/** Formats a duration in the largest unit that fits, such as "2 weeks". */
export function formatDuration(t: Translate, ms: number): string {
  const seconds = Math.max(1, Math.round(ms / 1000));
  const minutes = Math.round(seconds / 60);
  const hours = Math.round(minutes / 60);
  const days = Math.round(hours / 24);
  if (seconds < 60) return seconds === 1 ? t('1 second') : t('{n} seconds', { n: seconds });
  if (minutes < 60) return minutes === 1 ? t('1 minute') : t('{n} minutes', { n: minutes });
  if (hours < 24) return hours === 1 ? t('1 hour') : t('{n} hours', { n: hours });
  if (days >= 730) return t('{n} years', { n: Math.floor(days / 365) });
  if (days % 7 === 0) return days === 7 ? t('1 week') : t('{n} weeks', { n: days / 7 });
  return days === 1 ? t('1 day') : t('{n} days', { n: days });
}
