import { Analysis } from '../../analysis/analysis';
import { constantTruth } from '../../analysis/constants';
import { isRepeatable } from '../../analysis/effects';
import { branchResults } from '../../analysis/types';
import type { CustomFunction } from '../../project/project';
import type { Call, Expression, Name } from '../../syntax/tree';
import { childrenOf } from '../../syntax/walk';
import { nameSpan } from '../remedies';
import type { Rule } from '../rule';

export const endlessRecursion: Rule = {
  name: 'endless-recursion',
  severity: 'warning',
  summary: 'A custom function calls itself with no way out.',
  explanation:
    'Every path through it calls it again, directly or through other functions, or it passes its parameters on unchanged. FileMaker gives up after 50,000 calls and returns `?`. Let evaluates all of its variables, so a call there happens even when an If further down would not need it.',
  example: {
    bad: '// Stars ( n )\n"*" & Stars ( n - 1 )',
    good: '// Stars ( n )\nIf ( n > 0 ; "*" & Stars ( n - 1 ) )',
    fileName: 'Stars.fmfn',
  },
  check(analysis, report) {
    const { ownFunction, formula } = analysis;
    if (!ownFunction || !formula.root) return;
    const call = unavoidableCall(formula.root, analysis, {
      target: ownFunction.name.toLowerCase(),
      followed: new Set(),
    });
    if (call)
      return report(nameSpan(call), `Every path through ${ownFunction.name} calls it again.`);
    for (const repeat of formula.calls) {
      if (!repeat.builtin && repeatsArguments(repeat, analysis)) {
        report(nameSpan(repeat), 'This passes every parameter on unchanged, so it never ends.');
      }
    }
  },
};

interface Search {
  target: string;
  followed: Set<string>;
}

/** Real cycles are short, and the search must stay cheap in a large project. */
const MOST_FOLLOWED = 8;

/** A call that is made whatever the tests give, and leads back to the target. */
function unavoidableCall(
  node: Expression,
  analysis: Analysis,
  search: Search,
): Call | Name | undefined {
  for (const child of alwaysEvaluated(node)) {
    const found = unavoidableCall(child, analysis, search);
    if (found) return found;
  }
  if (node.kind === 'name' && !analysis.scopes.declarationOf(node)) {
    const meaning = analysis.meaningOf(node);
    const isCall =
      meaning.kind === 'custom-function' && meaning.customFunction.parameters?.length === 0;
    return isCall && leadsBack(meaning.customFunction, analysis, search) ? node : undefined;
  }
  if (node.kind !== 'call') return undefined;
  if (!node.builtin)
    return leadsBack(analysis.customFunctionOf(node), analysis, search) ? node : undefined;
  const results = hasDefault(node, analysis) ? (branchResults(node) ?? []) : [];
  let found: Call | Name | undefined;
  for (const result of results) if (!(found = unavoidableCall(result, analysis, search))) break;
  return found;
}

function alwaysEvaluated(node: Expression): readonly Expression[] {
  if (
    node.kind === 'chain' &&
    node.operators.some(({ operator }) => operator === 'and' || operator === 'or')
  )
    return [node.operands[0]];
  if (node.kind !== 'call') return childrenOf(node);
  switch (node.builtin?.name) {
    case 'If':
    case 'Case':
    case 'Choose':
    case 'Lookup':
      return node.args.slice(0, 1);
    case 'While':
      return node.args.filter((_, index) => index !== 2);
    case 'Get':
      return [];
    default:
      return node.args;
  }
}

function hasDefault({ builtin, args }: Call, analysis: Analysis): boolean {
  if (builtin?.name !== 'If' && builtin?.name !== 'Case') return false;
  return (
    args.length % 2 === 1 ||
    (args.length > 0 && constantTruth(args[args.length - 2], analysis) === true)
  );
}

function leadsBack(
  callee: CustomFunction | undefined,
  { project }: Analysis,
  search: Search,
): boolean {
  if (!callee) return false;
  const key = callee.name.toLowerCase();
  if (key === search.target) return true;
  if (search.followed.has(key) || search.followed.size >= MOST_FOLLOWED) return false;
  search.followed.add(key);
  const source = callee.source();
  const { root, errors } = source.formula;
  return (
    root !== undefined &&
    errors.length === 0 &&
    unavoidableCall(root, new Analysis(source, project), search) !== undefined
  );
}

function repeatsArguments(call: Call, analysis: Analysis): boolean {
  const { ownFunction, scopes, formula } = analysis;
  if (
    analysis.customFunctionOf(call) !== ownFunction ||
    call.args.length !== ownFunction?.parameters?.length
  )
    return false;
  const passesOn = call.args.every(
    (argument, index) =>
      argument.kind === 'name' && scopes.declarationOf(argument) === scopes.declarations[index],
  );
  if (!passesOn || analysis.nodesOf('variable').length > 0) return false;
  // Anything else that it calls, and the clock, may bring the change that ends it.
  const others = formula.calls.filter((other) => other.key !== call.key);
  return (
    others.every(
      (other) =>
        other.builtin &&
        other.builtin.name !== 'Evaluate' &&
        (!other.getParameter || isRepeatable(other, analysis)),
    ) && scopes.freeNames.every((name) => isRepeatable(name, analysis))
  );
}
