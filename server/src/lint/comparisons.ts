import type { Analysis } from '../analysis/analysis';
import { isComparison } from '../syntax/precedence';
import type { BinaryOperator, Expression, Span } from '../syntax/tree';

export interface Comparison extends Span {
  left: Expression;
  operator: BinaryOperator;
  right: Expression;
}

const found = new WeakMap<Analysis, Comparison[]>();

/** Of `a < b < c` only the first counts, since the second compares a truth value. */
export function comparisonsIn(analysis: Analysis): Comparison[] {
  let comparisons = found.get(analysis);
  if (comparisons) return comparisons;
  found.set(analysis, (comparisons = []));
  for (const { operands, operators } of analysis.nodesOf('chain')) {
    const { operator } = operators[0];
    if (!isComparison(operator)) continue;
    const [left, right] = operands;
    comparisons.push({ start: left.start, end: right.end, left, operator, right });
  }
  return comparisons;
}
