import type { SqlHost } from '../host';
import { compareSortKeys, duplicateKey, sortKeyOf, type Cell, type SortKey } from './cells';

export interface SortColumn {
  column: number;
  descending: boolean;
}

/** A stable sort. NULL comes first, and capitals before lower case. */
export function sortRows<Row>(
  rows: Row[],
  cellsOf: (row: Row) => Cell[],
  order: SortColumn[],
  host: SqlHost,
): Row[] {
  if (order.length === 0) return rows;
  const keyed = rows.map((row) => ({ row, keys: keysOf(cellsOf(row), order) }));
  keyed.sort((left, right) => {
    host.checkBudget();
    return compareKeys(left.keys, right.keys, order);
  });
  return keyed.map(({ row }) => row);
}

export function areTied(left: Cell[], right: Cell[], order: SortColumn[]): boolean {
  return compareKeys(keysOf(left, order), keysOf(right, order), order) === 0;
}

/** The first of each set of rows that agree in their first `width` columns, sorted by those. */
export function distinctRows(rows: Cell[][], width: number, host: SqlHost): Cell[][] {
  const firsts = new Map<string, Cell[]>();
  for (const row of rows) {
    host.checkBudget();
    const key = duplicateKey(row.slice(0, width));
    if (!firsts.has(key)) firsts.set(key, row);
  }
  const order = Array.from({ length: width }, (_, column) => ({ column, descending: false }));
  return sortRows([...firsts.values()], (row) => row, order, host);
}

function keysOf(cells: Cell[], order: SortColumn[]): SortKey[] {
  return order.map(({ column }) => sortKeyOf(cells[column]));
}

function compareKeys(left: SortKey[], right: SortKey[], order: SortColumn[]): number {
  for (let index = 0; index < order.length; index++) {
    const difference = compareSortKeys(left[index], right[index]);
    if (difference !== 0) return order[index].descending ? -difference : difference;
  }
  return 0;
}
