import type { ComponentChildren, JSX } from "preact";
import { Paged } from "./paged.js";

const ROWS_ON_A_PAGE = 10;

export interface TableColumn<Row> {
  heading: string;
  numeric?: boolean;
  cell: (row: Row) => ComponentChildren;
}

/** A table of named things, a page at a time. `noun` says what they are, in the plural. */
export function Table<Row extends { name: string }>({
  noun,
  rows,
  columns,
}: {
  noun: string;
  rows: Row[];
  columns: TableColumn<Row>[];
}): JSX.Element {
  return (
    <Paged items={rows} size={ROWS_ON_A_PAGE} noun={noun}>
      {(page) => (
        <div class="table">
          <table aria-label={noun}>
            <thead>
              <tr>
                {columns.map(({ heading, numeric }) => (
                  <th key={heading} scope="col" class={numeric ? "numeric" : undefined}>
                    {heading}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {page.map((row, index) => (
                <tr key={index}>
                  {columns.map(({ heading, numeric, cell }) => (
                    <td key={heading} class={numeric ? "numeric" : undefined}>
                      {cell(row)}
                    </td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
    </Paged>
  );
}
