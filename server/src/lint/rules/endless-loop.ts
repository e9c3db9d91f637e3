import type { Analysis } from '../../analysis/analysis';
import { constantTruth } from '../../analysis/constants';
import { isRepeatable, mayHaveEffects } from '../../analysis/effects';
import { fingerprint } from '../../syntax/fingerprint';
import type { Expression } from '../../syntax/tree';
import { itemsOf, someNode } from '../../syntax/walk';
import type { Rule } from '../rule';

export const endlessLoop: Rule = {
  name: 'endless-loop',
  severity: 'warning',
  summary: 'A While changes nothing that its condition tests.',
  explanation:
    'Such a loop either never runs, or runs until FileMaker gives up after 50,000 passes and returns `?`.',
  example: {
    bad: 'While ( [ n = 3 ; stars = "" ] ; n > 0 ; [ stars = stars & "*" ] ; stars )',
    good: 'While ( [ n = 3 ; stars = "" ] ; n > 0 ; [ stars = stars & "*" ; n = n - 1 ] ; stars )',
  },
  check(analysis, report) {
    for (const { args } of analysis.callsTo('While')) {
      if (args.length !== 4) continue;
      const [, condition, logic] = args;
      if (constantTruth(condition, analysis) === false || canChange(condition, logic, analysis)) {
        continue;
      }
      report(
        condition,
        'The loop changes nothing in this condition, so once it starts it never ends.',
      );
    }
  },
};

function canChange(condition: Expression, logic: Expression, analysis: Analysis): boolean {
  const assigned = new Set<string>();
  for (const item of itemsOf(logic)) {
    if (item.kind === 'binding' && fingerprint(item.target) !== fingerprint(item.value)) {
      assigned.add(item.target.key);
    }
  }
  const changes = (node: Expression): boolean => {
    if (node.kind === 'variable') return mayHaveEffects(logic, analysis);
    // A Let inside the condition can overwrite a loop's variable.
    return node.kind === 'binding' || (node.kind === 'name' && assigned.has(node.key));
  };
  return someNode(condition, changes) || !isRepeatable(condition, analysis);
}
