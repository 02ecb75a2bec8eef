// A forgiving CSV reader. It detects the delimiter and the header row, and tolerates common quoting mistakes.

import Papa from 'papaparse';
import { invalid, Refusal } from '../refusal.ts';
import { phrase } from '../wording/translate.ts';
import { decode, looksMisread } from './decode.ts';
import type { Columns, Row } from './headers.ts';
import { correctEmailColumn, findHeader, SAMPLE_ROWS } from './headers.ts';

export type NamedRow<Name extends string> = { row: number } & Partial<Record<Name, string>>;

const DELIMITERS = [',', ';', '\t', '|'];

export const tooManyRows = (maxRows: number): Refusal =>
  new Refusal('TOO_LARGE', {
    message: phrase('The list has more than {most} rows. Split it into smaller lists.'),
    values: { most: maxRows.toLocaleString('en') },
  });

/** Extracts the email from `Ada <ada@example.com>` or `mailto:ada@example.com`. Google separates several with ":::". */
export const extractEmail = (cell: string): string =>
  (/<([^<>]*)>$/.exec(cell)?.[1] ?? cell).replace(/^mailto:/i, '').split(' ::: ')[0] ?? '';

const cleanCell = (cell: string): string =>
  cell
    .replace(/[\u200b\ufeff]/g, '')
    .trim()
    .replace(/^"([^"]*)"$/, '$1')
    // Exports put this before text that a spreadsheet would run as a formula.
    .replace(/^'(?=[=+\-@＝＋－＠])/, '');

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

export interface Table<Name extends string> {
  /** The non-blank rows below the header. */
  rows: Row[];
  /** The same rows by column name, if there is a header. */
  records?: NamedRow<Name>[];
  headers: string[];
  /** The position among `headers` of each column that was found. */
  positions: Map<Name, number>;
  /** The file is not Unicode, and was read as Windows-1252. */
  encodingIsGuess: boolean;
}

interface TableOptions<Name extends string> {
  maxRows?: number;
  encoding?: string;
  /** Changes which header feeds which column, before the rows are read. */
  adjust?(positions: Map<Name, number>, headers: string[]): void;
}

/** Thrown when a cell that is needed looks like another code page's text. */
export class MisreadText extends Refusal {
  constructor(row: number, text: string) {
    const message = phrase(
      'Row {row} reads as "{text}", so the file is not in UTF-8. Save it as "CSV UTF-8" and try again.',
    );
    super('VALIDATION_FAILED', { message, values: { row, text: text.slice(0, 40) }, errors: [{ message }] });
  }
}

export function readTable<Name extends string>(
  file: Uint8Array | string,
  columns: Columns<Name>,
  { maxRows = Infinity, encoding, adjust }: TableOptions<Name> = {},
): Table<Name> {
  const decoded = typeof file === 'string' ? { text: file, isGuess: false } : decode(file, encoding);
  const content = decoded.text.replace(/^\ufeff+/, '').replace(/\r+\n|\r/g, '\n');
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
  const { headerIndex, positions: found } = findHeader(rows, columns);
  const headers = rows[headerIndex]?.cells ?? [];
  // Files that were concatenated repeat their header.
  const headerText = String(headers);
  const dataRows = rows.slice(headerIndex + 1).filter(({ cells }) => String(cells) !== headerText);
  if (dataRows.length > maxRows) throw tooManyRows(maxRows);

  const positions = new Map(found);
  correctEmailColumn(dataRows, positions, headers);
  adjust?.(positions, headers);
  function byName({ row, cells }: Row): NamedRow<Name> {
    const record: Record<string, string | number> = { row };
    for (const [name, position] of positions) {
      const cell = cells[position];
      if (cell && decoded.isGuess && looksMisread(cell)) throw new MisreadText(row, cell);
      if (cell) record[name] = cell;
    }
    return record as NamedRow<Name>;
  }
  const records = headerIndex < 0 ? undefined : dataRows.map(byName);
  return { rows: dataRows, records, headers, positions, encodingIsGuess: decoded.isGuess };
}
