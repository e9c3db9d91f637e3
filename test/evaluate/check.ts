import { expect, it } from 'vitest';
import { outcomeOf, type Given } from './evaluating';

/**
 * One test for each line `formula => result`. A `?` is followed by its error code, and a result
 * by its type in parentheses when it is a date, time or timestamp.
 */
export function check(lines: string, given: Given = {}) {
  const rows = lines
    .trim()
    .split('\n')
    .map((line) => line.split(/ =>(?: |$)/).map((part) => part.trim()));
  it.each(rows)('%s is %s', (formula, expected) => {
    expect(resultOf(formula, given)).toBe(expected);
  });
}

export function explanationOf(formula: string, given: Given = {}) {
  const outcome = outcomeOf(formula, given);
  return 'failure' in outcome ? outcome.failure.message : outcome.error?.message;
}

function resultOf(formula: string, given: Given) {
  const environment = { now: () => Date.parse('2030-06-15T12:00:00Z') };
  const outcome = outcomeOf(formula, { environment, ...given });
  if ('failure' in outcome) return `<${outcome.failure.kind}>`;
  if (outcome.type === 'error') return `? ${outcome.error?.code ?? 0}`;
  const text = outcome.text.replaceAll('\r', '¶');
  return /date|time/.test(outcome.type) ? `${text} (${outcome.type})` : text;
}
