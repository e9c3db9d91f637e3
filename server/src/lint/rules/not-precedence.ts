import type { Analysis } from '../../analysis/analysis';
import { constantNumber } from '../../analysis/constants';
import { originOf } from '../../analysis/origin';
import { bindingPowerOf, isComparison, precedenceOf } from '../../syntax/precedence';
import type { Expression } from '../../syntax/tree';
import type { Comparison } from '../comparisons';
import { wrapping } from '../remedies';
import type { Rule } from '../rule';

export const notPrecedence: Rule = {
  name: 'not-precedence',
  severity: 'warning',
  summary: '`not` negates only the operand beside it, not the comparison or the sum.',
  explanation:
    '`not` binds tighter than every other operator, so `not a > 5` compares 0 or 1 with 5. Write `not ( a > 5 )`. Comparisons that come out the same either way, such as `not a = 0`, are not reported.',
  example: { bad: 'not Parts::stock > 5', good: 'not ( Parts::stock > 5 )' },
  check(analysis, report) {
    if (analysis.nodesOf('unary').length === 0) return;
    const reported = new Set<Expression>();
    for (const { operands, operators, start, end } of analysis.nodesOf('chain')) {
      const [left, right] = operands;
      const { operator } = operators[0];
      if (
        precedenceOf(operator) < precedenceOf('=') ||
        precedenceOf(operator) > precedenceOf('+')
      ) {
        continue;
      }
      let first = left;
      while (first.kind === 'chain') first = first.operands[0];
      if (first.kind !== 'unary' || first.operator !== 'not' || reported.has(first)) continue;
      reported.add(first);
      if (isHarmless({ start, end, left, operator, right }, first.operand, analysis)) continue;
      report(first, `not applies to this operand alone, before the ${operator}.`, {
        fixes: [
          wrapping({ start: first.operand.start, end }, '( ', ' )', 'Negate the whole expression'),
        ],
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
  if (right.kind === 'unary' && right.operator === 'not') return true;
  if (left.kind === 'chain' || !isComparison(operator)) return isTruthValue(negated, analysis);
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
