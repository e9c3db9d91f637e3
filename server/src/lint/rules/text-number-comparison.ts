import type { Analysis } from '../../analysis/analysis';
import { constantNumber } from '../../analysis/constants';
import { originCall } from '../../analysis/origin';
import { constantText } from '../../analysis/text-parts';
import { typeOf } from '../../analysis/types';
import type { DataType } from '../../catalog/entries';
import type { Expression } from '../../syntax/tree';
import { comparisonsIn } from '../comparisons';
import { wrapping } from '../remedies';
import type { Rule } from '../rule';

export const textNumberComparison: Rule = {
  name: 'text-number-comparison',
  severity: 'warning',
  summary: '`<` or `>` has text on one side, and so compares as text.',
  explanation:
    'When either side is text, FileMaker orders both by their spelling: `"10" < 9` is true. Left, Middle, GetValue and ExecuteSQL all return text. Convert it with GetAsNumber or GetAsDate first.',
  example: {
    bad: 'GetValue ( Parts::sizes ; 1 ) > 12',
    good: 'GetAsNumber ( GetValue ( Parts::sizes ; 1 ) ) > 12',
  },
  check(analysis, report) {
    for (const { left, operator, right } of comparisonsIn(analysis)) {
      if (operator === '=' || operator === '≠') continue;
      const types = [typeOf(left, analysis), typeOf(right, analysis)];
      if ((types[0] === 'text') === (types[1] === 'text')) continue;
      const [text, other, otherType] =
        types[0] === 'text' ? [left, right, types[1]] : [right, left, types[0]];
      const intended = otherType ?? spelledType(text, analysis);
      if (!intended || intended === 'container' || ordersAlike(text, other, analysis)) continue;
      const conversion = `GetAs${intended[0].toUpperCase()}${intended.slice(1)}`;
      report(text, `This is text, so ${operator} compares spellings and not ${intended}s.`, {
        fixes: [wrapping(text, `${conversion} ( `, ' )', `Convert with ${conversion}`)],
      });
    }
  },
};

/** A literal that spells a number or a date shows what the other side is expected to be. */
function spelledType(text: Expression, analysis: Analysis): DataType | undefined {
  const value = constantText(text, analysis) ?? '';
  if (/^\d{1,2}[/.]\d{1,2}[/.]\d{4}$/.test(value)) return 'date';
  // "0" and "9" bound a test for digits.
  return /^-?(?:[1-8]|[1-9]\d+|\d*[.,]\d+)$/.test(value) ? 'number' : undefined;
}

function ordersAlike(text: Expression, other: Expression, analysis: Analysis): boolean {
  if (constantText(text, analysis) === '') return true;
  const number = constantNumber(other, analysis);
  const piece = originCall(text, analysis, 'Left', 'Middle', 'Right');
  const width = piece?.args.length
    ? constantNumber(piece.args[piece.args.length - 1], analysis)
    : undefined;
  // Digits of equal width sort as numbers do, and a computed width may well be that.
  return (
    piece !== undefined &&
    number !== undefined &&
    (width ?? String(number).length) === String(number).length
  );
}
