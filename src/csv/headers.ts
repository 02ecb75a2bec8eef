// Finds a CSV file's header row, and matches its headers to the columns that a reader wants.

export interface Row {
  /** The row number as a spreadsheet shows it, starting at 1. */
  row: number;
  cells: string[];
}

export const SAMPLE_ROWS = 50;

/** The header patterns for each column, best first. They are matched against `toHeaderKey`. */
export type Columns<Name extends string> = Record<Name, RegExp[]>;

/** A header in lower case, with only its letters and digits. */
export const toHeaderKey = (header: string): string => header.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

export const EMAIL_HEADER = [
  /^e?mail(s|address|addresses|adresse)?$/,
  /^(?!.*(toemails|emailed)).*email(?!.*(verified|confirmed|label|type|status|name))/,
  /^address(es)?$/,
];
/** Contacts from Google and Outlook may have only their second email filled in. */
export const SECOND_EMAIL_HEADER = [/^email2(value|address)?$/];

/**
 * Finds the header: the row that matches the most columns, above the first row with an email. Its index is -1 if none
 * does.
 */
export function findHeader<Name extends string>(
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
 * A header such as "Email opt-in" matches by mistake. If its column has no emails, this picks an unmatched column that
 * does. Google Forms has put them under "Username".
 */
export function correctEmailColumn(rows: Row[], positions: Map<string, number>, headers: string[]): void {
  const sample = rows.slice(0, SAMPLE_ROWS);
  const hasEmails = (index: number) => sample.some(({ cells }) => /\S@\S/.test(cells[index] ?? ''));
  const matched = positions.get('email');
  const username = headers.findIndex((header) => toHeaderKey(header) === 'username');
  const unused = [...headers.keys()].filter((index) => ![...positions.values()].includes(index));
  const position = (matched === undefined ? [username] : [matched, ...unused]).find(hasEmails);
  if (position === undefined) return;
  for (const [name, taken] of positions) if (taken === position && name !== 'email') positions.delete(name);
  positions.set('email', position);
}
