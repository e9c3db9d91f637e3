import type { Analysis } from '../analysis/analysis';
import type { Expression } from '../syntax/tree';
import { itemsOf } from '../syntax/walk';

export interface JsonAssignment {
  value: Expression;
  type: Expression;
}

/** Each value that JSONSetElement is given, with its type, whether in a group or not. */
export function jsonAssignmentsIn(analysis: Analysis): JsonAssignment[] {
  const assignments: JsonAssignment[] = [];
  for (const { args } of analysis.callsTo('JSONSetElement')) {
    const lists = args[1]?.kind === 'group' ? args.map(itemsOf) : [args.slice(1)];
    for (const items of lists) {
      if (items.length === 3) assignments.push({ value: items[1], type: items[2] });
    }
  }
  return assignments;
}
