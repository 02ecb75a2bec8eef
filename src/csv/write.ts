import Papa from 'papaparse';

export type Cell = string | number | boolean | Date | null | undefined;

/** To prevent CSV injection, text that a spreadsheet would run as a formula is prefixed with "'". */
export const toCsv = (rows: Cell[][]): string =>
  rows.length ? `${Papa.unparse(rows, { escapeFormulae: /^(\s*[=+\-@＝＋－＠]|[\t\r\n])/ })}\r\n` : '';
