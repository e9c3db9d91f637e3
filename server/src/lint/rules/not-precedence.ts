import type { Analysis } from '../../analysis/analysis';
import { constantNumber } from '../../analysis/constants';
import { originOf } from '../../analysis/origin';
import { bindingPowerOf, precedenceOf } from '../../syntax/precedence';
import type { Expression } from '../../syntax/tree';
import { comparisonsIn, type Comparison } from '../comparisons';
import { wrapping } from '../remedies';
import type { Rule } from '../rule';

export const notPrecedence: Rule = {
  name: 'not-precedence',
  severity: 'warning',
  summary: '`not` negates only the operand beside it, not the comparison.',
  explanation:
    '`not` binds tighter than every other operator, so `not a > 5` compares 0 or 1 with 5. Write `not ( a > 5 )`. Comparisons that come out the same either way, such as `not a = 0`, are not reported.',
  example: { bad: 'not Parts::stock > 5', good: 'not ( Parts::stock > 5 )' },
  check(analysis, report) {
    if (analysis.nodesOf('unary').length === 0) return;
    for (const comparison of comparisonsIn(analysis)) {
      let first = comparison.left;
      while (first.kind === 'chain') first = first.operands[0];
      if (
        first.kind !== 'unary' ||
        first.operator !== 'not' ||
        isHarmless(comparison, first.operand, analysis)
      )
        continue;
      const negated = { start: first.operand.start, end: comparison.end };
      report(first, 'not applies to this operand alone, before the comparison.', {
        fixes: [wrapping(negated, '( ', ' )', 'Negate the whole comparison')],
      });
    }
  },
};

function isHarmless(
  { left, operator, right }: Comparison,
  negated: Expression,
  analysis: Analysis,
): boolean {
  // `not IsEmpty ( a ) + not IsEmpty ( b ) > 1` counts truths.
  if (left.kind === 'chain') return isTruthValue(negated, analysis);
  if (right.kind === 'unary' && right.operator === 'not') return true;
  const isEquality = operator === '=' || operator === '≠';
  const number = constantNumber(right, analysis);
  if (number === 0) return isEquality || (operator === '>' && isCount(negated, analysis));
  return (
    isEquality && isTruthValue(negated, analysis) && (number === 1 || isTruthValue(right, analysis))
  );
}

function isTruthValue(node: Expression, analysis: Analysis): boolean {
  const origin = originOf(node, analysis);
  if (origin.kind === 'call') return /^(Is|Exact|GetAsBoolean)/.test(origin.builtin?.name ?? '');
  return origin.kind === 'unary'
    ? origin.operator === 'not'
    : bindingPowerOf(origin) <= precedenceOf('=');
}

function isCount(node: Expression, analysis: Analysis): boolean {
  const origin = originOf(node, analysis);
  return (
    origin.kind === 'call' &&
    /Count$|^(Length|Position)$/.test((origin.getParameter ?? origin.builtin)?.name ?? '')
  );
}
