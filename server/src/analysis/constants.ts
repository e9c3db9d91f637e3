import type { Expression } from '../syntax/tree';
import type { Analysis } from './analysis';
import { originOf } from './origin';

/** The value of a number literal or a named constant, near enough for lint; never for results. */
export function constantNumber(node: Expression, analysis: Analysis): number | undefined {
  const origin = originOf(node, analysis);
  if (origin.kind === 'number') return Number(origin.digits);
  if (origin.kind === 'unary' && origin.operator === '-' && origin.operand.kind === 'number') {
    return -Number(origin.operand.digits);
  }
  if (origin.kind !== 'name' || analysis.scopes.declarationOf(origin)) return undefined;
  return analysis.formula.dialect.language.constants.get(origin.key)?.value;
}

/** How a test always turns out, where it is a constant. Text is true when it holds a digit but 0. */
export function constantTruth(node: Expression, analysis: Analysis): boolean | undefined {
  const origin = originOf(node, analysis);
  if (origin.kind === 'text') return /[1-9１-９]/.test(origin.value);
  const number = constantNumber(origin, analysis);
  return number === undefined ? undefined : number !== 0;
}
