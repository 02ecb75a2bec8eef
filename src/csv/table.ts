// A forgiving CSV reader. It detects the delimiter and the header row, and tolerates common quoting mistakes.
import Papa from 'papaparse';
import { invalid, Refusal } from '../refusal.ts';
import { phrase } from '../wording/translate.ts';
import { decode } from './decode.ts';

/** The header patterns for each column, best first. Headers are lower-cased and stripped to a-z before matching. */
export type Columns<Name extends string> = Record<Name, RegExp[]>;

export const toHeaderKey = (header: string): string => header.toLowerCase().replace(/[^a-z]/g, '');

export const EMAIL_HEADER = [
  /^e?mail(s|address|addresses|adresse)?$/,
  /email(?!.*(verified|confirmed|label|type|status))/,
  /^address(es)?$/,
];

export interface Row {
  /** The row number as a spreadsheet shows it, starting at 1. */
  row: number;
  cells: string[];
}

export type NamedRow<Name extends string> = { row: number } & Partial<Record<Name, string>>;

const DELIMITERS = [',', ';', '\t', '|'];
const SAMPLE_ROWS = 50;

export const tooManyRows = (maxRows: number): Refusal =>
  new Refusal('TOO_LARGE', {
    message: phrase('The list has more than {most} rows. Split it into smaller lists.'),
    values: { most: maxRows.toLocaleString('en') },
  });

/** Extracts the email from `Ada <ada@example.com>` or `mailto:ada@example.com`. */
export const extractEmail = (cell: string): string => (/<([^<>]*)>$/.exec(cell)?.[1] ?? cell).replace(/^mailto:/i, '');

const cleanCell = (cell: string): string =>
  cell
    .replace(/[\u200b\ufeff]/g, '')
    .trim()
    .replace(/^"([^"]*)"$/, '$1');

function parse(text: string, delimiter: string, maxRows: number): { rows: Row[]; malformedRow?: number } {
  const rows: Row[] = [];
  let [row, malformedRow]: [number, number | undefined] = [0, undefined];
  Papa.parse<string[]>(text, {
    delimiter,
    newline: '\n',
    step({ data, errors }, parser) {
      const cells = data.map(cleanCell);
      row++;
      if (errors.length) malformedRow ??= row;
      if (cells.some(Boolean)) rows.push({ row, cells });
      if (rows.length > maxRows) parser.abort();
    },
  });
  return { rows, malformedRow };
}

/**
 * Finds the header: the row that matches the most columns, above the first row with an email. Its index is -1 if none
 * does.
 */
function findHeader<Name extends string>(
  rows: Row[],
  columns: Columns<Name>,
): { headerIndex: number; positions: [Name, number][] } {
  let best: { headerIndex: number; positions: [Name, number][] } = { headerIndex: -1, positions: [] };
  for (const [headerIndex, { cells }] of rows.slice(0, SAMPLE_ROWS).entries()) {
    if (cells.some((cell) => /\w@\w/.test(cell))) break;
    const headers = cells.map(toHeaderKey);
    const positions: [Name, number][] = [];
    for (const name of Object.keys(columns) as Name[]) {
      const isFree = (index: number) => !positions.some(([, taken]) => taken === index);
      const found = columns[name].map((pattern) =>
        headers.findIndex((header, index) => pattern.test(header) && isFree(index)),
      );
      const position = found.find((index) => index >= 0);
      if (position !== undefined) positions.push([name, position]);
    }
    if (positions.length && positions.length >= best.positions.length) best = { headerIndex, positions };
  }
  return best;
}

/**
 * Picks the delimiter that matches the most header columns. Ties go to the one with the most cells that are just an
 * email.
 */
function findDelimiter(text: string, columns: Columns<string>): string {
  const scored = DELIMITERS.map((delimiter) => {
    const { rows } = parse(text.slice(0, 100_000), delimiter, SAMPLE_ROWS);
    const emails = rows
      .flatMap(({ cells }) => cells)
      .filter((cell) => /^[^\s@,;|]+@[^\s@,;|]+$/.test(extractEmail(cell)) && !/>.*</.test(cell));
    return { delimiter, score: findHeader(rows, columns).positions.length * 10_000 + emails.length };
  });
  return scored.reduce((best, each) => (each.score > best.score ? each : best)).delimiter;
}

/**
 * A header such as "Email opt-in" matches by mistake. If its column has no emails, this picks an unmatched column
 * that does.
 */
function findEmailColumn(rows: Row[], matched: number, positions: [string, number][]): number {
  const sample = rows.slice(0, SAMPLE_ROWS);
  const hasEmails = (index: number) => sample.some(({ cells }) => cells[index]?.includes('@'));
  const unused = [...(sample[0]?.cells.keys() ?? [])].filter(
    (index) => !positions.some(([, position]) => position === index),
  );
  return [matched, ...unused].find(hasEmails) ?? matched;
}

/**
 * Returns the non-blank rows below the header as `rows`. If there is a header, `records` has the same rows keyed by
 * column name, and `unknownHeaders` has the headers that matched no column.
 */
export function readTable<Name extends string>(
  file: Uint8Array | string,
  columns: Columns<Name>,
  maxRows = Infinity,
): { rows: Row[]; records?: NamedRow<Name>[]; unknownHeaders: string[] } {
  const content = (typeof file === 'string' ? file : decode(file)).replace(/^\ufeff+/, '').replace(/\r+\n|\r/g, '\n');
  // Excel reads a first line such as "sep=;" as the delimiter, and does not count it as a row.
  const [sepLine = '', declaredDelimiter] = /^"?sep=(.)"?\n/i.exec(content) ?? [];
  const text = content
    .slice(sepLine.length)
    // DOS's end-of-file character.
    .replaceAll('\x1a', '')
    // Email clients write `"Lovelace, Ada" <ada@example.com>`, which is invalid CSV, so the name is dropped.
    .replace(/(^|[,;\t]) ?"[^"\n]{0,200}" ?(?=<)/gm, '$1')
    // `"Big" Bob` is invalid too. A zero-width space, which `cleanCell` removes, stops it from opening a quoted cell.
    .replace(/(^|[,;\t])(?="[^"\n]{0,200}" ?[^\s",;|])/gm, '$1\u200b');

  const { rows, malformedRow } = parse(text, declaredDelimiter ?? findDelimiter(text, columns), maxRows + SAMPLE_ROWS);
  if (malformedRow)
    throw invalid(undefined, phrase('Row {row} has an unclosed quotation mark.'), { row: malformedRow });
  const { headerIndex, positions } = findHeader(rows, columns);
  // Files that were concatenated repeat their header.
  const dataRows = rows
    .slice(headerIndex + 1)
    .filter(({ cells }) => String(cells) !== String(rows[headerIndex]?.cells));
  if (dataRows.length > maxRows) throw tooManyRows(maxRows);
  const email = positions.find(([name]) => name === 'email');
  if (email) email[1] = findEmailColumn(dataRows, email[1], positions);
  const byName = ({ row, cells }: Row) => ({
    row,
    ...Object.fromEntries(positions.map(([name, index]) => [name, cells[index] || undefined])),
  });
  const unknownHeaders =
    rows[headerIndex]?.cells.filter(
      (header, index) => header && !positions.some(([, position]) => position === index),
    ) ?? [];
  return {
    rows: dataRows,
    records: headerIndex < 0 ? undefined : (dataRows.map(byName) as NamedRow<Name>[]),
    unknownHeaders,
  };
}
