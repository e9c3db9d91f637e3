import { expect, test } from 'vitest';
import { textOf } from './evaluating';

/** One test for each formula and the text of its result. */
export function gives(cases: [formula: string, expected: string][]) {
  test.each(cases)('%s', (formula, expected) => {
    expect(textOf(formula)).toBe(expected);
  });
}
