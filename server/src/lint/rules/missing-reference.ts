import { BROKEN_REFERENCE } from '../../syntax/scanner';
import type { Rule } from '../rule';

export const missingReference: Rule = {
  name: 'missing-reference',
  severity: 'error',
  summary: 'The formula refers to a field, table or function that has been deleted.',
  explanation:
    'FileMaker writes `<Field Missing>`, `<Table Missing>` or `<Function Missing>` in its place. When such a formula is pasted or imported, FileMaker comments all of it out and it returns nothing; that is reported too.',
  example: { bad: 'Parts::<Field Missing> * 2', good: 'Parts::price * 2' },
  runsOnBrokenCode: true,
  check(analysis, report) {
    const { text, root, comments } = analysis.formula;
    const mark = (from: string): RegExpExecArray | null =>
      new RegExp(BROKEN_REFERENCE.source, 'iu').exec(from);
    for (const node of analysis.nodesOf('broken-reference')) {
      const found = mark(analysis.textOf(node));
      const end = found ? node.start + found.index + found[0].length : node.end;
      report(
        { start: node.start, end },
        `${found?.[0]} stands for something that has been deleted, or is not installed.`,
      );
    }
    const found = root || comments.length !== 1 || comments[0].style === 'line' ? null : mark(text);
    if (found) {
      const span = { start: found.index, end: found.index + found[0].length };
      report(span, `The whole formula is commented out around ${found[0]}, so it returns nothing.`);
    }
  },
};
