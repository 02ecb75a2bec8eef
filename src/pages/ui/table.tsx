import type { Child } from 'hono/jsx';

export type Column<Row> = [header: string, cell: (row: Row) => Child];

/** On a phone each row becomes a block, with its first cell as the title. */
export const Table = <Row,>({ rows, columns, empty }: { rows: Row[]; columns: Column<Row>[]; empty?: Child }) =>
  rows.length ? (
    <div class="table-container">
      <table>
        <thead>
          <tr>
            {columns.map(([header]) => (
              <th scope="col">{header}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr>
              {columns.map(([header, cell]) => (
                <td data-label={header}>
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
