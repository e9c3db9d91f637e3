import { asNumber, isTrue } from '../../values/convert';
import { Decimal } from '../../values/decimal';
import { booleanValue, integerValue, numberValue, TRUE, type Value } from '../../values/value';
import { refusal } from '../errors';
import type { SqlHost } from '../host';
import { NO_ROW } from '../scope';
import type { SqlNode } from '../syntax/tree';
import { checkedType, compareCells, duplicateKey, type Cell, type SqlType } from './cells';
import { describeType, type ColumnUse, type Compilation, type Compiled } from './compilation';
import { compileValue } from './compile-value';
import type { JoinedRows } from './join';
import { sortRows } from './rows';

interface Aggregate {
  name: string;
  distinct: boolean;
  argument: () => Cell;
  /** For the group being looked at. */
  result: Cell;
}

interface Tally {
  count: number;
  /** The sum, the extreme, or the truth so far. */
  value: Cell;
  seen: Set<string> | undefined;
}

interface Group {
  key: Cell[];
  /** Where the tables were at the group's first row. */
  rows: number[];
  tallies: Tally[];
}

/** The aggregates of one SELECT. */
export class Grouping {
  private readonly aggregates: Aggregate[] = [];
  /** The columns that were read inside an aggregate, and so need no GROUP BY. */
  readonly aggregatedUses = new Set<ColumnUse>();

  constructor(private readonly compilation: Compilation) {}

  get hasAggregates(): boolean {
    return this.aggregates.length > 0;
  }

  add(node: SqlNode<'aggregate'>): Compiled {
    const { uses } = this.compilation;
    const refuse = (): never => {
      throw refusal('aroundAggregate', node, 'An aggregate stands inside another.');
    };
    const before = uses.length;
    const argument: Compiled = node.argument
      ? compileValue(node.argument, { ...this.compilation, aggregate: refuse })
      : { type: 'number', evaluate: () => TRUE };
    for (const use of uses.slice(before)) this.aggregatedUses.add(use);
    const name = node.name.name.toUpperCase();
    const { distinct } = node;
    const aggregate: Aggregate = { name, distinct, argument: argument.evaluate, result: null };
    this.aggregates.push(aggregate);
    return { type: resultType(node, name, argument.type), evaluate: () => aggregate.result };
  }

  /** Turns rows into groups, in the order of their keys. Without keys there is always one. */
  groupsOf(joined: JoinedRows, keys: Compiled[]): JoinedRows {
    const { host, scope } = this.compilation;
    return (visit) => {
      const groups = [...this.collect(joined, keys).values()];
      if (keys.length === 0 && groups.length === 0) groups.push(this.newGroup([], []));
      const order = keys.map((_, column) => ({ column, descending: false }));
      for (const { rows, tallies } of sortRows(groups, ({ key }) => key, order, host)) {
        scope.sources.forEach((source, index) => (source.row = rows.at(index) ?? NO_ROW));
        for (const [index, aggregate] of this.aggregates.entries()) {
          aggregate.result = resultOf(aggregate.name, tallies[index], host);
        }
        visit();
      }
    };
  }

  private collect(joined: JoinedRows, keys: Compiled[]): Map<string, Group> {
    const { host, scope } = this.compilation;
    const groups = new Map<string, Group>();
    joined(() => {
      const key = keys.map(({ evaluate }) => evaluate());
      const name = duplicateKey(key);
      let group = groups.get(name);
      if (!group) {
        const rows = scope.sources.map(({ row }) => row);
        groups.set(name, (group = this.newGroup(key, rows)));
      }
      for (const [index, tally] of group.tallies.entries()) {
        count(this.aggregates[index], tally, host);
      }
    });
    return groups;
  }

  private newGroup(key: Cell[], rows: number[]): Group {
    const tallies = this.aggregates.map(({ distinct }) => ({
      count: 0,
      value: null,
      seen: distinct ? new Set<string>() : undefined,
    }));
    return { key, rows, tallies };
  }
}

function resultType(node: SqlNode<'aggregate'>, name: string, argument: SqlType): SqlType {
  if (name === 'MIN' || name === 'MAX') return argument;
  const isNumeric = checkedType(argument) === 'number' || argument === 'parameter';
  if (isNumeric || (name !== 'SUM' && name !== 'AVG')) return 'number';
  const explanation = `${name} takes numbers, not ${describeType(argument)}.`;
  throw refusal('argumentType', node, explanation, '1', node.name.name);
}

function count({ name, argument }: Aggregate, tally: Tally, host: SqlHost): void {
  const cell = argument();
  if (cell === null) return;
  if (tally.seen) {
    const key = duplicateKey([cell]);
    if (tally.seen.has(key)) return;
    tally.seen.add(key);
  }
  tally.count++;
  if (name !== 'COUNT') tally.value = fold(name, tally.value, cell, host);
}

function fold(name: string, soFar: Cell, value: Value, host: SqlHost): Value {
  const { locale } = host;
  if (name === 'SUM' || name === 'AVG') {
    // Each term loses its hidden places: twelve times 1/3 is 3.9999999999999996.
    const term = asNumber(value, locale).visible();
    return numberValue(soFar ? asNumber(soFar, locale).add(term) : term);
  }
  if (name === 'MIN' || name === 'MAX') {
    const direction = name === 'MIN' ? -1 : 1;
    return !soFar || compareCells(value, soFar, host) * direction > 0 ? value : soFar;
  }
  const truths = [value, soFar ?? value].map((one) => isTrue(one, locale));
  return booleanValue(name === 'EVERY' ? !truths.includes(false) : truths.includes(true));
}

function resultOf(name: string, tally: Tally, { locale }: SqlHost): Cell {
  if (name === 'COUNT') return integerValue(tally.count);
  if (name !== 'AVG' || !tally.value) return tally.value;
  return numberValue(asNumber(tally.value, locale).divide(Decimal.fromInteger(tally.count)));
}
