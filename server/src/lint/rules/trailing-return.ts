import type { Analysis } from '../../analysis/analysis';
import { constantNumber } from '../../analysis/constants';
import { originCall } from '../../analysis/origin';
import { textParts } from '../../analysis/text-parts';
import { typeOf } from '../../analysis/types';
import type { Call, Expression } from '../../syntax/tree';
import { comparisonsIn } from '../comparisons';
import { nameSpan, replacement } from '../remedies';
import type { Fix, Rule } from '../rule';

const END_IN_RETURN = [
  'LeftValues',
  'MiddleValues',
  'RightValues',
  'FilterValues',
  'SortValues',
  'UniqueValues',
];

export const trailingReturn: Rule = {
  name: 'trailing-return',
  severity: 'warning',
  summary: 'A result that ends in ¶ is compared with one that does not.',
  explanation: `${END_IN_RETURN.join(', ')} end every value with ¶, the last one too, so the two sides are never equal. GetValue returns one value without it.`,
  example: {
    bad: 'LeftValues ( Parts::sizes ; 1 ) = "S"',
    good: 'GetValue ( Parts::sizes ; 1 ) = "S"',
  },
  check(analysis, report) {
    if (analysis.callsTo(...END_IN_RETURN).length === 0) return;
    const equalities = comparisonsIn(analysis).filter(
      ({ operator }) => operator === '=' || operator === '≠',
    );
    const pairs = [
      ...equalities.map(({ left, right }) => [left, right]),
      ...analysis.callsTo('Exact').map(({ args }) => args),
    ];
    for (const pair of pairs.filter((sides) => sides.length === 2)) {
      for (const [side, other] of [pair, pair.toReversed()]) {
        const call = originCall(side, analysis, ...END_IN_RETURN);
        if (!call || !lacksReturn(other, analysis)) continue;
        const message = `${call.name} ends its result with ¶, and the other side has none.`;
        report(side, message, { fixes: call === side ? asGetValue(call, analysis) : [] });
      }
    }
  },
};

function lacksReturn(node: Expression, analysis: Analysis): boolean {
  const last = textParts(node, analysis).at(-1);
  if (last?.kind !== 'hole') {
    return last !== undefined && last.value !== '' && !last.value.endsWith('\r');
  }
  if (last.node.kind === 'field' || originCall(last.node, analysis, 'GetValue')) return true;
  return (typeOf(last.node, analysis) ?? 'text') !== 'text';
}

function asGetValue(call: Call, analysis: Analysis): Fix[] {
  const count = call.args.at(-1);
  if (!count || constantNumber(count, analysis) !== 1) return [];
  const fix = replacement(nameSpan(call), 'GetValue', 'Use GetValue');
  if (call.builtin?.name === 'LeftValues') return [fix];
  if (call.builtin?.name !== 'MiddleValues' || call.args.length !== 3) return [];
  return [{ ...fix, edits: [...fix.edits, { start: call.args[1].end, end: count.end, text: '' }] }];
}
