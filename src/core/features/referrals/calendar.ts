// Weeks and months in TIMEZONE. A date here is its text, such as "2027-03-29".
import { DAY, MINUTE } from '../../../settings/duration.ts';
import type { Context } from '../../engine/context.ts';

type Clock = Pick<Context, 'settings' | 'now'>;

const formats = new Map<string, Intl.DateTimeFormat>();

function dateAt({ settings: { TIMEZONE: timeZone } }: Clock, ms: number): string {
  const format =
    formats.get(timeZone) ??
    new Intl.DateTimeFormat('en', { timeZone, year: 'numeric', month: '2-digit', day: '2-digit' });
  formats.set(timeZone, format);
  const { year, month, day } = Object.fromEntries(format.formatToParts(ms).map(({ type, value }) => [type, value]));
  return `${year}-${month}-${day}`;
}

const daysAfter = (date: string, days: number): string =>
  new Date(Date.parse(date) + days * DAY).toISOString().slice(0, 10);

/** The first minute of a date. It is searched for, because daylight saving can skip or repeat a midnight. */
function startOf(ctx: Clock, date: string): Date {
  let [before, after] = [(Date.parse(date) - DAY) / MINUTE, (Date.parse(date) + DAY) / MINUTE];
  while (after - before > 1) {
    const middle = Math.floor((before + after) / 2);
    if (dateAt(ctx, middle * MINUTE) < date) before = middle;
    else after = middle;
  }
  return new Date(after * MINUTE);
}

/** The date of this week's Monday. */
export function thisWeek(ctx: Clock): string {
  const today = dateAt(ctx, ctx.now());
  return daysAfter(today, -((new Date(today).getUTCDay() + 6) % 7));
}

export const nextWeekAt = (ctx: Clock): Date => startOf(ctx, daysAfter(thisWeek(ctx), 7));

export const startOfThis = (ctx: Clock, period: 'week' | 'month'): Date =>
  startOf(ctx, period === 'week' ? thisWeek(ctx) : `${dateAt(ctx, ctx.now()).slice(0, 8)}01`);
