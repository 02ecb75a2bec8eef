import { type Cell, toCsv } from '../csv/write.ts';
import type { Page, PageInput } from '../db/paging.ts';
import type { Exchange } from '../http/web.ts';

/** Each page is a subrequest, and the Free plan allows fifty. */
const ROWS_AT_ONCE = 2500;

export const download = (c: Exchange, name: string, type: string, body: string | ReadableStream): Response =>
  c.body(body, 200, {
    'content-type': `${type}; charset=utf-8`,
    'content-disposition': `attachment; filename="${name}"`,
  });

/** The header of each column of a CSV file, and how to get its cell from a row. */
export type CsvColumns<Row> = Record<string, (row: Row) => Cell>;

/** A column for each of these fields, under the field's own name. */
export const columnsFor = <Name extends string>(...names: Name[]): CsvColumns<Record<Name, Cell>> =>
  Object.fromEntries(names.map((name) => [name, (row) => row[name]]));

/** A whole list as CSV, streamed. If a later page fails, so does the download: it is never quietly short. */
export async function downloadCsv<Row>(
  c: Exchange,
  name: string,
  columns: CsvColumns<Row>,
  list: (page: PageInput) => Promise<Page<Row>>,
): Promise<Response> {
  const lines = ({ items }: Page<Row>) => toCsv(items.map((row) => Object.values(columns).map((cell) => cell(row))));
  const bytes = (text: string) => new TextEncoder().encode(text);
  // Before the answer starts, so that a refusal is still a page.
  const first = await list({ limit: ROWS_AT_ONCE });
  let cursor = first.next_cursor;
  const body = new ReadableStream({
    // The mark tells Excel that this is UTF-8.
    start: (stream) => stream.enqueue(bytes(`\ufeff${toCsv([Object.keys(columns)])}${lines(first)}`)),
    async pull(stream) {
      if (!cursor) return stream.close();
      const page = await list({ limit: ROWS_AT_ONCE, cursor });
      cursor = page.next_cursor;
      stream.enqueue(bytes(lines(page)));
    },
  });
  return download(c, `${name}.csv`, 'text/csv', body);
}
