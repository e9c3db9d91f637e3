/** When an expression is evaluated, and whether it can be moved past others. */
import { Analysis } from '../../analysis/analysis';
import type { CustomFunction } from '../../project/project';
import type { Call, Expression } from '../../syntax/tree';
import { someNode } from '../../syntax/walk';

/** How a node's parent evaluates it. */
export type Slot =
  | 'always'
  /** A branch, or the right side of `and` and `or`. */
  | 'sometimes'
  | 'in-loop'
  /** Under SetPrecision or SetRecursion. */
  | 'in-mode'
  /** Under EvaluationError, which sees the first error even if its value goes unused. */
  | 'watched'
  /** The parent wants the field itself, and not its value. */
  | 'field';

export function slotOf(node: Expression, parent: Expression): Slot {
  if (parent.kind === 'call') return argumentSlot(parent, parent.args.indexOf(node));
  if (parent.kind !== 'chain') return 'always';
  const index = parent.operands.indexOf(node);
  const operator = index > 0 ? parent.operators[index - 1].operator : undefined;
  return operator === 'and' || operator === 'or' ? 'sometimes' : 'always';
}

/** The slots from a node up to one of its ancestors, or to the top. */
export function slotsAbove(node: Expression, analysis: Analysis, top?: Expression): Set<Slot> {
  const slots = new Set<Slot>();
  for (let child = node; child !== top;) {
    const parent = analysis.parentOf(child);
    if (!parent) break;
    slots.add(slotOf(child, parent));
    child = parent;
  }
  return slots;
}

/** A literal or a variable in scope: it cannot fail, and is the same wherever it is evaluated. */
export function isTrivial(node: Expression, { scopes }: Analysis): boolean {
  if (node.kind === 'name') return scopes.declarationOf(node) !== undefined;
  return node.kind === 'text' || node.kind === 'number';
}

/** Whether neither side can change what the other gives. */
export function commute(
  some: readonly Expression[],
  others: readonly Expression[],
  analysis: Analysis,
): boolean {
  const looksOutside = (nodes: readonly Expression[]): boolean =>
    nodes.some((node) => someNode(node, (inner) => readsState(inner, analysis)));
  if (!looksOutside(some) || !looksOutside(others)) return true;
  return !changesState([...some, ...others], analysis);
}

/** Whether they may set a `$` variable or run a plug-in, followed into the custom functions they call. */
export function changesState(nodes: readonly Expression[], analysis: Analysis): boolean {
  const called = new Set<CustomFunction>();
  function changes(node: Expression, within: Analysis): boolean {
    if (node.kind === 'binding') return node.target.kind === 'variable';
    if (node.kind === 'call' && node.builtin) return node.builtin.name === 'Evaluate';
    if (node.kind !== 'call' && node.kind !== 'name') return false;
    if (node.kind === 'name' && within.scopes.declarationOf(node)) return false;
    const isOwn = node.key === analysis.ownFunction?.name.toLowerCase();
    const customFunction = isOwn ? analysis.ownFunction : within.project.functions.find(node.name);
    if (customFunction) called.add(customFunction);
    return (
      !customFunction &&
      (node.kind === 'call' || within.project.settings.isExternalFunction(node.name))
    );
  }
  if (nodes.some((node) => someNode(node, (inner) => changes(inner, analysis)))) return true;
  // The set grows while it is read, until every function that can be reached has been seen.
  for (const customFunction of called) {
    const body = new Analysis(customFunction.source(), analysis.project);
    const { root, errors } = body.formula;
    if (errors.length > 0 || (root && someNode(root, (inner) => changes(inner, body)))) return true;
  }
  return false;
}

const READ_STATE =
  /^(?:Get|GetField|Evaluate|ExecuteSQLe?|ValueListItems|GetLayoutObjectAttribute)$/;

function readsState(node: Expression, analysis: Analysis): boolean {
  if (node.kind === 'call') return !node.builtin || READ_STATE.test(node.builtin.name);
  if (node.kind !== 'name') return node.kind === 'variable' || node.kind === 'field';
  const { kind } = analysis.meaningOf(node);
  return kind !== 'declaration' && kind !== 'constant';
}

const TAKE_A_FIELD_FIRST =
  /^(?:Get|GetRepetition|Extend|Last|Lookup|LookupNext|GetNthRecord|GetFieldName|GetBaseTableName|IsValid)$/;

function argumentSlot({ builtin, args }: Call, index: number): Slot {
  const name = builtin?.name ?? '';
  if (name === 'GetSummary' || (name === 'Evaluate' && index > 0)) return 'field';
  if (index > 0) {
    if (name === 'While') return 'in-loop';
    return ['If', 'Case', 'Choose', 'Lookup'].includes(name) ? 'sometimes' : 'always';
  }
  if (TAKE_A_FIELD_FIRST.test(name) || (builtin?.category === 'aggregate' && args.length === 1)) {
    return 'field';
  }
  if (name === 'SetPrecision' || name === 'SetRecursion') return 'in-mode';
  return name === 'EvaluationError' ? 'watched' : 'always';
}
