// Parses the date formats found in spreadsheets and exports. A date with no time zone is read as UTC.

import { DAY, HOUR, hasFourDigitYear, MINUTE, SECOND } from '../settings/duration.ts';

export type DateOrder = 'dmy' | 'mdy';

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const NUMERIC_DATE = /^(\d\d?)[-/. ]+(\d\d?)[-/. ]+(\d{4}|\d\d)$/;
const TIME =
  /(?:T|,? (?:at )?)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?\s?([ap]m)? ?([A-Z]{1,4})? ?(?:([-+])(\d\d?):?(\d\d)?)?(?: \(.*\))?$/i;
/** Hours from UTC. Where an abbreviation has several meanings, this is the North American or European one. */
const ZONES: Record<string, number> = {
  ...{ Z: 0, UTC: 0, GMT: 0, WET: 0, WEST: 1, BST: 1, CET: 1, CEST: 2, EET: 2, EEST: 3, JST: 9, AEST: 10, AEDT: 11 },
  ...{ AST: -4, ADT: -3, EST: -5, EDT: -4, CST: -6, CDT: -5, MST: -7, MDT: -6, PST: -8, PDT: -7, HST: -10 },
};
const EXCEL_EPOCH = Date.UTC(1899, 11, 30);

const datePart = (text: string): string =>
  text
    .trim()
    .replace(TIME, '')
    .replace(/^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /i, '');

const monthNumber = (name = ''): number =>
  name.length < 3 ? 0 : MONTHS.findIndex((month) => month.startsWith(name.toLowerCase())) + 1;

function yearMonthDay(text: string, order: DateOrder): (string | number | undefined)[] | undefined {
  const iso = /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)$/.exec(text) ?? /^(\d{4})(\d\d)(\d\d)$/.exec(text);
  if (iso) return iso.slice(1);
  const [, a, b, year] = NUMERIC_DATE.exec(text) ?? [];
  if (year) return order === 'dmy' ? [year, b, a] : [year, a, b];
  const dayFirst = /^(\d\d?)(?:st|nd|rd|th|\.)?[- ]+([a-z]+)\.?[-, ]+(\d{4}|\d\d)$/i.exec(text);
  if (dayFirst) return [dayFirst[3], monthNumber(dayFirst[2]), dayFirst[1]];
  const monthFirst = /^([a-z]+)\.? (\d\d?)(?:st|nd|rd|th)?,? (\d{4})$/i.exec(text);
  return monthFirst ? [monthFirst[3], monthNumber(monthFirst[1]), monthFirst[2]] : undefined;
}

function timeOfDay(text: string): number | undefined {
  const [, h = 0, m = 0, s = 0, fraction = '0', meridiem, zone = 'Z', sign, offsetHours = 0, offsetMinutes = 0] =
    TIME.exec(text.trim()) ?? [];
  const zoneHours = ZONES[zone.toUpperCase()];
  if (zoneHours === undefined || +h > (meridiem ? 12 : 23) || +m > 59 || +s > 59) return undefined;
  const hours = meridiem ? (+h % 12) + (/p/i.test(meridiem) ? 12 : 0) : +h;
  const utcOffset = zoneHours * HOUR + (sign === '-' ? -1 : 1) * (+offsetHours * HOUR + +offsetMinutes * MINUTE);
  return hours * HOUR + +m * MINUTE + +s * SECOND + Number(fraction.padEnd(3, '0').slice(0, 3)) - utcOffset;
}

/** Returns Unix time in milliseconds, or undefined if the text is not a valid date. */
export function parseDate(text: string, order: DateOrder): number | undefined {
  if (/^\d{12,13}$/.test(text)) return Number(text);
  if (/^\d{9,10}(\.\d+)?$/.test(text)) return Math.round(Number(text) * SECOND);
  // A spreadsheet's serial date: the number of days since its epoch.
  if (/^\d{5}([.,]\d+)?$/.test(text)) return EXCEL_EPOCH + Math.round(Number(text.replace(',', '.')) * DAY);
  const parts = yearMonthDay(datePart(text), order) ?? [];
  const [writtenYear = Number.NaN, month = 0, day = 0] = parts.map(Number);
  const year = String(parts[0]).length === 2 ? writtenYear + (writtenYear < 70 ? 2000 : 1900) : writtenYear;
  const [date, time] = [new Date(Date.UTC(year, month - 1, day)), timeOfDay(text)];
  const isValidDate = year >= 1970 && date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  const instant = date.getTime() + (time ?? Number.NaN);
  return isValidDate && hasFourDigitYear(instant) ? instant : undefined;
}

/**
 * Infers whether the day or the month comes first, from dates that are valid in only one order.
 * If that does not settle it, returns a date that is valid in both as `ambiguous`, to ask the user about.
 */
export function inferDateOrder(dates: Iterable<string | undefined>): { order: DateOrder } | { ambiguous: string } {
  const ordersFound = new Set<DateOrder>();
  let ambiguous: string | undefined;
  for (const text of dates) {
    if (!text || !NUMERIC_DATE.test(datePart(text))) continue;
    const [dmy, mdy] = [parseDate(text, 'dmy'), parseDate(text, 'mdy')];
    if (dmy === mdy) continue;
    if (dmy && mdy) ambiguous ??= text;
    else ordersFound.add(dmy ? 'dmy' : 'mdy');
  }
  if (ordersFound.size !== 1 && ambiguous) return { ambiguous };
  return { order: [...ordersFound][0] ?? 'dmy' };
}
