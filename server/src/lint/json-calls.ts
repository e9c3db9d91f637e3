import type { Analysis } from '../analysis/analysis';
import type { Expression } from '../syntax/tree';

export interface JsonAssignment {
  value: Expression;
  type: Expression;
}

/** Each value that JSONSetElement is given, with its type, whether in a group or not. */
export function jsonAssignmentsIn(analysis: Analysis): JsonAssignment[] {
  return analysis
    .callsTo('JSONSetElement')
    .flatMap(({ args }) =>
      args[1]?.kind === 'group'
        ? args.map((group) => (group.kind === 'group' ? group.items : []))
        : [args.slice(1)],
    )
    .filter((items) => items.length === 3)
    .map(([, value, type]) => ({ value, type }));
}
