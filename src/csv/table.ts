// Reads CSV as people really save it.
import Papa from 'papaparse';
import { invalid, Refusal } from '../refusal.ts';
import { phrase } from '../wording/translate.ts';
import { decode } from './decode.ts';

/** For each column, patterns for its header in lower-case letters alone, best first. */
export type Columns<Name extends string> = Record<Name, RegExp[]>;

export const EMAIL_HEADER = [
  /^e?mail(s|address|addresses|adresse)?$/,
  /email(?!.*(verified|confirmed|label|type|status))/,
  /^address(es)?$/,
];

export interface Row {
  /** The number that a spreadsheet shows. */
  row: number;
  cells: string[];
}

export type NamedRow<Name extends string> = { row: number } & Partial<Record<Name, string>>;

const DELIMITERS = [',', ';', '\t', '|'];
const SAMPLE_ROWS = 50;

export const tooManyRows = (most: number): Refusal =>
  new Refusal('TOO_LARGE', {
    message: phrase('The list has more than {most} rows. Split it into smaller lists.'),
    values: { most: most.toLocaleString('en') },
  });

/** The address in `Ada <ada@example.com>` or `mailto:ada@example.com`. */
export const addressIn = (cell: string): string => (/<([^<>]*)>$/.exec(cell)?.[1] ?? cell).replace(/^mailto:/i, '');

const tidy = (cell: string): string =>
  cell
    .replace(/[\u200b\ufeff]/g, '')
    .trim()
    .replace(/^"([^"]*)"$/, '$1');

function parse(text: string, delimiter: string, most: number): { rows: Row[]; brokenAt?: number } {
  const rows: Row[] = [];
  let [row, brokenAt]: [number, number | undefined] = [0, undefined];
  Papa.parse<string[]>(text, {
    delimiter,
    newline: '\n',
    step({ data, errors }, parser) {
      const cells = data.map(tidy);
      row++;
      if (errors.length) brokenAt ??= row;
      if (cells.some(Boolean)) rows.push({ row, cells });
      if (rows.length > most) parser.abort();
    },
  });
  return { rows, brokenAt };
}

/** The row that names the most columns, above the first that holds an address, and where each column stands. */
function findHeader<Name extends string>(
  rows: Row[],
  columns: Columns<Name>,
): { at: number; places: [Name, number][] } {
  let best: { at: number; places: [Name, number][] } = { at: -1, places: [] };
  for (const [at, { cells }] of rows.slice(0, SAMPLE_ROWS).entries()) {
    if (cells.some((cell) => /\w@\w/.test(cell))) break;
    const titles = cells.map((cell) => cell.toLowerCase().replace(/[^a-z]/g, ''));
    const places: [Name, number][] = [];
    for (const name of Object.keys(columns) as Name[]) {
      const isFree = (index: number) => !places.some(([, taken]) => taken === index);
      const found = columns[name].map((pattern) =>
        titles.findIndex((title, index) => pattern.test(title) && isFree(index)),
      );
      const place = found.find((index) => index >= 0);
      if (place !== undefined) places.push([name, place]);
    }
    if (places.length && places.length >= best.places.length) best = { at, places };
  }
  return best;
}

/** The delimiter that finds the most of the header, and then the most cells that are an address and no more. */
function findDelimiter(text: string, columns: Columns<string>): string {
  const scored = DELIMITERS.map((delimiter) => {
    const { rows } = parse(text.slice(0, 100_000), delimiter, SAMPLE_ROWS);
    const addresses = rows
      .flatMap(({ cells }) => cells)
      .filter((cell) => /^[^\s@,;|]+@[^\s@,;|]+$/.test(addressIn(cell)) && !/>.*</.test(cell));
    return { delimiter, score: findHeader(rows, columns).places.length * 10_000 + addresses.length };
  });
  return scored.reduce((best, each) => (each.score > best.score ? each : best)).delimiter;
}

/** A header can mislead, as "Email opt-in" does. If its column holds no address, a column that has no other use and does is meant. */
function addressColumn(rows: Row[], named: number, places: [string, number][]): number {
  const sample = rows.slice(0, SAMPLE_ROWS);
  const holdsAddresses = (index: number) => sample.some(({ cells }) => cells[index]?.includes('@'));
  const unused = [...(sample[0]?.cells.keys() ?? [])].filter((index) => !places.some(([, place]) => place === index));
  return [named, ...unused].find(holdsAddresses) ?? named;
}

/** The rows that are not blank. With a header, they are those below it, and come by name too. `unread` are the other columns' titles. */
export function readTable<Name extends string>(
  file: Uint8Array | string,
  columns: Columns<Name>,
  mostRows = Infinity,
): { rows: Row[]; named?: NamedRow<Name>[]; unread: string[] } {
  const whole = (typeof file === 'string' ? file : decode(file)).replace(/^\ufeff+/, '').replace(/\r+\n|\r/g, '\n');
  // Excel takes a first line of "sep=;" as an instruction, and does not show it.
  const [instruction = '', declared] = /^"?sep=(.)"?\n/i.exec(whole) ?? [];
  const text = whole
    .slice(instruction.length)
    // The mark with which DOS ends a file.
    .replaceAll('\x1a', '')
    // A mail program's `"Lovelace, Ada" <ada@example.com>` is not quoted as CSV is.
    .replace(/(^|[,;\t]) ?"[^"\n]{0,200}" ?(?=<)/gm, '$1')
    // Nor is `"Big" Bob`. A mark that `tidy` removes keeps it from opening a quoted cell.
    .replace(/(^|[,;\t])(?="[^"\n]{0,200}" ?[^\s",;|])/gm, '$1\u200b');

  const { rows, brokenAt } = parse(text, declared ?? findDelimiter(text, columns), mostRows + SAMPLE_ROWS);
  if (brokenAt) throw invalid(undefined, phrase('Row {row} has an unclosed quotation mark.'), { row: brokenAt });
  const { at, places } = findHeader(rows, columns);
  // Lists that were joined end to end repeat their header.
  const below = rows.slice(at + 1).filter(({ cells }) => String(cells) !== String(rows[at]?.cells));
  if (below.length > mostRows) throw tooManyRows(mostRows);
  const email = places.find(([name]) => name === 'email');
  if (email) email[1] = addressColumn(below, email[1], places);
  const byName = ({ row, cells }: Row) => ({
    row,
    ...Object.fromEntries(places.map(([name, index]) => [name, cells[index] || undefined])),
  });
  const unread = rows[at]?.cells.filter((title, index) => title && !places.some(([, place]) => place === index)) ?? [];
  return { rows: below, named: at < 0 ? undefined : (below.map(byName) as NamedRow<Name>[]), unread };
}
