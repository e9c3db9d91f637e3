import { expect, it } from 'vitest';
import { textOf } from '../evaluate/evaluating';
import { findingsIn } from '../lint/linting';

const STAND_IN = { 'JSONMakeArray.fmfn': '// JSONMakeArray ( items )\n"[" & items & "]"' };

it("uses a project's stand-in for a built-in that its version lacks", () => {
  const files = { ...STAND_IN, 'fmcalc.json': '{ "version": "19" }' };
  expect(findingsIn('JSONMakeArray ( 1 )', { files })).toEqual([]);
  expect(textOf('JSONMakeArray ( 1 )', { files })).toBe('[1]');
});

it('uses the built-in where the version has it', () => {
  expect(findingsIn('JSONMakeArray ( 1 )', { files: STAND_IN })).toMatchObject([
    { rule: 'argument-count' },
  ]);
});

it('does not take a call from one function to another for German', () => {
  const files = {
    'Summe.fmfn': '// Summe ( a ; b )\na & b',
    'Both.fmfn': '// Both ( a )\nSumme ( a ; a )',
  };
  expect(textOf('Both ( 1 )', { files })).toBe('11');
});
