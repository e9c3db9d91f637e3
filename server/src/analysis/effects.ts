import type { Call, Expression } from '../syntax/tree';
import { someNode } from '../syntax/walk';
import type { Analysis } from './analysis';

const CHANGING_GET = /^(UUID|Current(Host)?Time|UTC)/;

/** Whether evaluating it may do more than give a value: set a `$` variable, or run a plug-in. */
export function mayHaveEffects(node: Expression, analysis: Analysis): boolean {
  return someNode(node, (inner) => {
    if (inner.kind === 'binding') return inner.target.kind === 'variable';
    if (inner.kind === 'call') return !inner.builtin || inner.builtin.name === 'Evaluate';
    if (inner.kind !== 'name' || analysis.scopes.declarationOf(inner)) return false;
    if (analysis.project.settings.isExternalFunction(inner.name)) return true;
    return analysis.meaningOf(inner).kind === 'custom-function' && !isGetParameter(inner, analysis);
  });
}

/** Whether evaluating it twice in a row is sure to give one value and change nothing. */
export function isRepeatable(node: Expression, analysis: Analysis): boolean {
  const changes = (inner: Expression): boolean => {
    if (inner.kind === 'call') return readsClockOrDice(inner);
    return (
      inner.kind === 'name' &&
      analysis.formula.dialect.language.functions.get(inner.key)?.name === 'Random'
    );
  };
  return !someNode(node, changes) && !mayHaveEffects(node, analysis);
}

function readsClockOrDice({ builtin, getParameter }: Call): boolean {
  if (getParameter) return CHANGING_GET.test(getParameter.name);
  return builtin?.category === 'mobile' || builtin?.category === 'ai';
}

function isGetParameter(name: Expression, analysis: Analysis): boolean {
  const parent = analysis.parentOf(name);
  return parent?.kind === 'call' && parent.builtin?.name === 'Get';
}
