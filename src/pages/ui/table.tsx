import type { Child } from 'hono/jsx';

export type Column<Row> = [head: string, cell: (row: Row) => Child];

/** On a phone each row becomes a block, with its first cell as the title. */
export const Table = <Row,>({ rows, columns, empty }: { rows: Row[]; columns: Column<Row>[]; empty?: Child }) =>
  rows.length ? (
    <div class="sheet">
      <table>
        <thead>
          <tr>
            {columns.map(([head]) => (
              <th scope="col">{head}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr>
              {columns.map(([head, cell]) => (
                <td data-label={head}>
                  <div>{cell(row)}</div>
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  ) : (
    <div>{empty}</div>
  );
