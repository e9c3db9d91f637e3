import type { CustomFunction } from '../project/project';
import type { Expression } from '../syntax/tree';
import { childrenOf } from '../syntax/walk';

/** The keys of the `$` variables that an expression may set, itself or through custom functions. */
export function assignedVariables(
  root: Expression,
  functions: { findFunction(name: string): CustomFunction | undefined },
): Set<string> | 'all' {
  const assigned = new Set<string>();
  const visited = new Set<CustomFunction>();
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.kind === 'call' && node.builtin?.name === 'Evaluate') return 'all';
    if (node.kind === 'binding' && node.target.kind === 'variable') assigned.add(node.target.key);

    const mayBeCustom = node.kind === 'name' || (node.kind === 'call' && !node.builtin);
    const custom = mayBeCustom && 'name' in node ? functions.findFunction(node.name) : undefined;
    if (custom && !visited.has(custom)) {
      visited.add(custom);
      const body = custom.source().formula.root;
      if (body) pending.push(body);
    }
    for (const child of childrenOf(node)) pending.push(child);
  }
  return assigned;
}
