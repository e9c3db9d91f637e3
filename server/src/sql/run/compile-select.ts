import { refusal } from '../errors';
import { resolved, Scope } from '../scope';
import { spellName } from '../syntax/keywords';
import type { Select, SelectItem, SqlValue } from '../syntax/tree';
import type { Cell } from './cells';
import { excerpt, tracking } from './compilation';
import type { ColumnUse, Compilation, Compiled, Plan } from './compilation';
import { compileCondition } from './compile-condition';
import { compileFilters, compileFrom } from './compile-from';
import { compileOperand, compileValue, readColumn } from './compile-value';
import { Grouping } from './grouping';
import { distinctRows } from './rows';

export interface SelectPlan extends Plan {
  isGrouped: boolean;
  /** Adds a column after the selected ones, to sort by, and gives its position. */
  addSortColumn(value: SqlValue): number;
}

export function compileSelect(select: Select, outer: Compilation): SelectPlan {
  const { host } = outer;
  const plain = { ...outer, scope: new Scope(host.schema, outer.scope), aggregate: undefined };
  const grouping = new Grouping(plain);
  const grouped: Compilation = { ...plain, aggregate: (node) => grouping.add(node) };

  const filterRows = compileFrom(select.from, plain);
  const items = tracking(plain, () => select.items.flatMap((item) => compileItem(item, grouped)));
  const joined = filterRows(compileFilters(select.where, plain));
  const keys = tracking(plain, () =>
    (select.groupBy?.columns ?? []).map((column) => compileValue(column, plain)),
  );
  const having = tracking(plain, () => select.having && compileCondition(select.having, grouped));

  const isGrouped = grouping.hasAggregates || Boolean(select.groupBy ?? select.having);
  if (isGrouped) {
    const loose = [...items.uses, ...having.uses].filter(
      (use) => plain.scope.sources.includes(use.source) && !grouping.aggregatedUses.has(use),
    );
    checkGrouped(select, loose, keys.uses);
  }
  const eachRow = isGrouped ? grouping.groupsOf(joined, keys.result) : joined;
  const columns = items.result;
  const cells: Compiled[] = [...columns];
  return {
    columns,
    isGrouped,
    addSortColumn: (value) => cells.push(compileOperand(value, grouped)) - 1,
    run() {
      const rows: Cell[][] = [];
      eachRow(() => {
        if (having.result && !having.result()) return;
        host.checkSize(rows.length * cells.length);
        rows.push(cells.map(({ evaluate }) => evaluate()));
      });
      return select.distinct ? distinctRows(rows, columns.length, host) : rows;
    },
  };
}

function compileItem(item: SelectItem, compilation: Compilation): (Compiled & { name: string })[] {
  const { scope, uses } = compilation;
  if (item.kind === 'value') {
    const { value, alias } = item;
    const name = value.kind === 'column' ? value.column.name : excerpt(compilation, value);
    return [{ ...compileOperand(value, compilation), name: alias?.name ?? name }];
  }
  const sources = item.table ? [resolved(scope.source(item.table))] : scope.sources;
  return sources.flatMap((source) =>
    (source.table.columns ?? []).map((column) => {
      uses.push({ source, column, repetition: '' });
      return { ...readColumn({ source, column }, compilation), name: column.name };
    }),
  );
}

function checkGrouped(select: Select, uses: ColumnUse[], keys: ColumnUse[]): void {
  const isKey = ({ source, column, repetition }: ColumnUse): boolean =>
    keys.some(
      (key) => key.source === source && key.column === column && key.repetition === repetition,
    );
  const stray = uses.find((use) => !isKey(use));
  if (!stray) return;
  const [first] = select.items;
  const at = select.groupBy?.keyword ?? (first.kind === 'value' ? first.value : first);
  const name = spellName(stray.column.name);
  throw refusal('ungrouped', at, `${name} must be in GROUP BY, or inside an aggregate.`);
}
