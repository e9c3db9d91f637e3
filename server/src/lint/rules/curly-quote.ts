import type { Rule } from '../rule';

export const curlyQuote: Rule = {
  name: 'curly-quote',
  severity: 'warning',
  summary: 'Text is opened or closed by a curly quote.',
  explanation:
    'FileMaker takes any quotation mark for a straight one, so a curly quote that was meant as content ends the text. They usually come from a web page or a word processor. `--fix` straightens them; as content, write `\\“`.',
  example: { bad: '“In stock”', good: '"In stock"' },
  check(analysis, report) {
    const { text } = analysis.formula;
    for (const { start, end } of analysis.nodesOf('text')) {
      if (text[start] === '¶' || (text[start] === '"' && text[end - 1] === '"')) continue;
      const edits = [start, end - 1]
        .filter((at) => text[at] !== '"')
        .map((at) => ({ start: at, end: at + 1, text: '"' }));
      report(edits[0], 'FileMaker reads this as a straight quote.', {
        fixes: [{ title: 'Use straight quotes', edits, keepsResult: true }],
      });
    }
  },
};
