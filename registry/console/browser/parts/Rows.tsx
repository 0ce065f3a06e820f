import { Group, Pagination, Table, Text, UnstyledButton } from '@mantine/core';
import { useState, type ReactNode } from 'react';

export interface Column<Row> {
  title: string;
  cell(row: Row): ReactNode;
  /** Figures are set to the right, and the column can sort by them. */
  figure?(row: Row): number | null | undefined;
}

interface RowsProps<Row> {
  label: string;
  rows: Row[];
  columns: Column<Row>[];
  keyOf(row: Row): string | number;
  empty: ReactNode;
}

const PAGE_ROWS = 50;

/** A column of figures. */
export function figures<Row>(
  title: string,
  figure: (row: Row) => number | null | undefined,
  format: (value: number | null | undefined) => ReactNode,
): Column<Row> {
  return { title, figure, cell: (row) => format(figure(row)) };
}

/** A table that puts one page in the document, however many rows there are. */
export function Rows<Row>({ label, rows, columns, keyOf, empty }: RowsProps<Row>): ReactNode {
  const [wanted, setPage] = useState(1);
  const [sortedBy, setSortedBy] = useState<string>();
  if (rows.length === 0) return empty;
  const figure = columns.find(({ title }) => title === sortedBy)?.figure;
  const sorted = figure ? rows.toSorted((a, b) => (figure(b) ?? -1) - (figure(a) ?? -1)) : rows;
  const pages = Math.ceil(rows.length / PAGE_ROWS);
  const page = Math.min(wanted, pages);
  const first = (page - 1) * PAGE_ROWS;
  return (
    <>
      <div className="rows">
        <Table aria-label={label} highlightOnHover horizontalSpacing="md" fz={13}>
          <thead>
            <Table.Tr>
              {columns.map(({ title, figure: isFigure }) => (
                <th
                  key={title}
                  className={isFigure && 'figure'}
                  aria-sort={title === sortedBy ? 'descending' : undefined}
                >
                  {isFigure ? (
                    <UnstyledButton
                      onClick={() => setSortedBy(title === sortedBy ? undefined : title)}
                    >
                      {title}
                    </UnstyledButton>
                  ) : (
                    title
                  )}
                </th>
              ))}
            </Table.Tr>
          </thead>
          <tbody>
            {sorted.slice(first, first + PAGE_ROWS).map((row) => (
              <tr key={keyOf(row)}>
                {columns.map((column) => (
                  <td key={column.title} className={column.figure && 'figure'}>
                    {column.cell(row)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </Table>
      </div>
      {pages > 1 && (
        <Group className="panel-foot" justify="space-between">
          <Text size="xs" c="dimmed">
            {first + 1}–{Math.min(rows.length, first + PAGE_ROWS)} of{' '}
            {rows.length.toLocaleString('en')}
          </Text>
          <Pagination
            size="sm"
            total={pages}
            value={page}
            onChange={setPage}
            getControlProps={(control) => ({ 'aria-label': `${control} page` })}
          />
        </Group>
      )}
    </>
  );
}
