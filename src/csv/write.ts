import Papa from 'papaparse';

export type Cell = string | number | boolean | Date | null | undefined;

/** Lines of CSV. Text that a spreadsheet would run as a formula gets a "'" in front. */
export const toCsv = (rows: Cell[][]): string =>
  rows.length ? `${Papa.unparse(rows, { escapeFormulae: /^(\s*[=+\-@＝＋－＠]|[\t\r\n])/ })}\r\n` : '';
