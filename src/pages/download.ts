import { type Cell, toCsv } from '../csv/write.ts';
import { adaptivePageSize } from '../db/large-results.ts';
import type { Page, PageInput } from '../db/paging.ts';
import type { HttpContext } from '../http/context.ts';

/** Each query is a subrequest, and Cloudflare's Free plan allows 50 per request. */
const ROWS_PER_QUERY = 2500;

export const download = (c: HttpContext, name: string, type: string, body: string | ReadableStream): Response =>
  c.body(body, 200, {
    'content-type': `${type}; charset=utf-8`,
    'content-disposition': `attachment; filename="${name}"`,
  });

/** The header of each column of a CSV file, and how to get its cell from a row. */
export type CsvColumns<Row> = Record<string, (row: Row) => Cell>;

/** A column for each of these fields, under the field's own name. */
export const columnsFor = <Name extends string>(...names: Name[]): CsvColumns<Record<Name, Cell>> =>
  Object.fromEntries(names.map((name) => [name, (row) => row[name]]));

/**
 * Streams a whole list as CSV. If a later query fails, the download fails too, so a file is never silently truncated.
 */
export async function downloadCsv<Row>(
  c: HttpContext,
  name: string,
  columns: CsvColumns<Row>,
  listPage: (page: PageInput) => Promise<Page<Row>>,
): Promise<Response> {
  const toCsvLines = ({ items }: Page<Row>) =>
    toCsv(items.map((row) => Object.values(columns).map((cell) => cell(row))));
  const encode = (text: string) => new TextEncoder().encode(text);
  const fetchPage = adaptivePageSize(ROWS_PER_QUERY);
  // The first query runs before the response starts, so that an error can still be shown as an error page.
  const firstPage = await fetchPage((limit) => listPage({ limit }));
  let cursor = firstPage.next_cursor;
  const body = new ReadableStream({
    // The byte order mark tells Excel that the file is UTF-8.
    start: (stream) => stream.enqueue(encode(`\ufeff${toCsv([Object.keys(columns)])}${toCsvLines(firstPage)}`)),
    async pull(stream) {
      if (!cursor) return stream.close();
      const page = await fetchPage((limit) => listPage({ limit, cursor: cursor ?? undefined }));
      cursor = page.next_cursor;
      stream.enqueue(encode(toCsvLines(page)));
    },
  });
  return download(c, `${name}.csv`, 'text/csv', body);
}
