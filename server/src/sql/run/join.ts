import type { SqlHost } from '../host';
import { NO_ROW, type Source } from '../scope';
import { equalityKey, type Cell, type EqualityKey } from './cells';
import type { Test } from './compilation';

/** Something to take rows from: a table, or joins in parentheses. */
export interface Input {
  sources: Source[];
  count(): number;
  /** Points the sources at a row, or at `NO_ROW`. */
  moveTo(row: number): void;
  /** For a LEFT JOIN, its ON. */
  outerFilters?: Filter[];
}

export interface Filter {
  test: Test;
  /** The tables that it reads, in this SELECT and those around it. */
  sources: Source[];
  /** For an equality, its two sides. */
  sides?: [Side, Side];
}

interface Side {
  evaluate: () => Cell;
  sources: Source[];
}

/** Points the sources at each matching combination in turn, in the order of the tables' records. */
export type JoinedRows = (visit: () => void) => void;

interface Step {
  input: Input;
  /** Decide which rows of the input match. */
  matching: Filter[];
  /** Test a LEFT JOIN's rows afterwards, the unmatched one included. */
  following: Filter[];
  candidates: () => Iterable<number>;
  row: number;
}

export function planJoin(inputs: Input[], filters: Filter[], host: SqlHost): JoinedRows {
  const steps = planSteps(inputs, filters, host);
  const scan = (position: number, visit: () => void): void => {
    if (position === steps.length) return visit();
    const step = steps[position];
    let hasMatch = false;
    for (const row of step.candidates()) {
      host.checkBudget();
      step.input.moveTo((step.row = row));
      if (!passes(step.matching)) continue;
      hasMatch = true;
      if (passes(step.following)) scan(position + 1, visit);
    }
    if (hasMatch || !step.input.outerFilters) return;
    step.input.moveTo((step.row = NO_ROW));
    if (passes(step.following)) scan(position + 1, visit);
  };
  if (steps.every(({ input }, index) => input === inputs[index])) return (visit) => scan(0, visit);

  const written = steps.toSorted((a, b) => inputs.indexOf(a.input) - inputs.indexOf(b.input));
  return (visit) => {
    const found: number[][] = [];
    scan(0, () => found.push(written.map(({ row }) => row)));
    for (const rows of found.sort(compareRowNumbers)) {
      host.checkBudget();
      inputs.forEach((input, index) => input.moveTo(rows[index]));
      visit();
    }
  };
}

/** Takes the inputs as written, but prefers one that an equality leads to over a cross product. */
function planSteps(inputs: Input[], filters: Filter[], host: SqlHost): Step[] {
  const mayReorder = inputs.every((input) => !input.outerFilters);
  const pending = new Set(inputs.flatMap((input) => input.sources));
  const steps: Step[] = [];
  let waiting = filters;
  for (let rest = inputs; rest.length > 0;) {
    host.checkBudget();
    const isLinked = (input: Input): boolean => equalitiesOf(input, waiting, pending).length > 0;
    const input = (mayReorder && steps.length > 0 && rest.find(isLinked)) || rest[0];
    const equalities = equalitiesOf(input, input.outerFilters ?? waiting, pending);
    for (const source of input.sources) pending.delete(source);
    const isReady = (filter: Filter): boolean => !filter.sources.some((one) => pending.has(one));
    const ready = waiting.filter(isReady);
    waiting = waiting.filter((filter) => !isReady(filter));
    rest = rest.filter((other) => other !== input);
    // The first table is read once, unless an outer query's row picks from it again and again.
    const isHashed = equalities.some(({ probe }) => steps.length > 0 || probe.sources.length > 0);
    steps.push({
      input,
      matching: input.outerFilters ?? ready,
      following: input.outerFilters ? ready : [],
      candidates: isHashed ? hashed(input, equalities, host) : () => allRows(input),
      row: NO_ROW,
    });
  }
  return steps;
}

interface Equality {
  /** Reads the input alone. */
  own: Side;
  /** Reads only tables that come before the input. */
  probe: Side;
}

function equalitiesOf(input: Input, filters: Filter[], pending: Set<Source>): Equality[] {
  const isOwn = ({ sources }: Side): boolean =>
    sources.length > 0 && sources.every((source) => input.sources.includes(source));
  const isKnown = ({ sources }: Side): boolean => !sources.some((source) => pending.has(source));
  return filters.flatMap(({ sides }) => {
    const own = sides?.find(isOwn);
    const probe = sides?.find(isKnown);
    return own && probe ? [{ own, probe }] : [];
  });
}

function hashed(input: Input, equalities: Equality[], host: SqlHost): () => number[] {
  const owns = equalities.map(({ own }) => own);
  const probes = equalities.map(({ probe }) => probe);
  let index: Index | undefined;
  return () => {
    const { firstRows, nextRows } = (index ??= buildIndex(input, owns, host));
    const rows: number[] = [];
    const first = firstRows.get(keyOf(probes)) ?? NO_ROW;
    for (let row = first; row !== NO_ROW; row = nextRows[row]) rows.push(row);
    return rows;
  };
}

/** The rows of one key form a chain, which spares the garbage collector an array for each key. */
interface Index {
  firstRows: Map<EqualityKey | undefined, number>;
  nextRows: Int32Array;
}

function buildIndex(input: Input, sides: Side[], host: SqlHost): Index {
  const firstRows: Index['firstRows'] = new Map();
  const nextRows = new Int32Array(input.count());
  for (let row = nextRows.length - 1; row >= 0; row--) {
    host.checkBudget();
    input.moveTo(row);
    const key = keyOf(sides);
    if (key === undefined) continue;
    nextRows[row] = firstRows.get(key) ?? NO_ROW;
    firstRows.set(key, row);
  }
  return { firstRows, nextRows };
}

/** NULL equals nothing, so it has no key. Keys may collide: the filters are tested afterwards. */
function keyOf(sides: Side[]): EqualityKey | undefined {
  let key: EqualityKey | undefined;
  for (const { evaluate } of sides) {
    const cell = evaluate();
    if (cell === null) return undefined;
    key = key === undefined ? equalityKey(cell) : `${key} ${equalityKey(cell)}`;
  }
  return key;
}

function* allRows(input: Input): Iterable<number> {
  for (let row = 0, count = input.count(); row < count; row++) yield row;
}

function passes(filters: Filter[]): boolean {
  return filters.every(({ test }) => test());
}

function compareRowNumbers(left: number[], right: number[]): number {
  const differing = left.findIndex((row, index) => row !== right[index]);
  return differing < 0 ? 0 : left[differing] - right[differing];
}
