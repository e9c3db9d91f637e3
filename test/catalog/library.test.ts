import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readLibrary } from '../../scripts/snippets/library';
import { readSource } from '../../server/src/syntax/source-file';
import { toLiteral } from '../../server/src/syntax/text-literal';
import { context } from '../../snippets/library/fmcalc.json';
import { textOf } from '../evaluate/evaluating';

const LIBRARY = readLibrary();

function run(name: string, formula: string) {
  const { signature, source } = LIBRARY.find((entry) => entry.name === name)!;
  return textOf(formula, { functions: [`${signature} =\n${source}`], context });
}

function call(name: string, ...values: (string | number | string[])[]) {
  const literals = values.map((value) =>
    typeof value === 'number' ? value : toLiteral([value].flat().join('\r')),
  );
  return run(name, `${name} ( ${literals.join(' ; ')} )`);
}

test.each(LIBRARY)('the examples of $name pass', ({ name, source }) => {
  for (const example of readSource(source).examples) {
    const expected = run(name, example.expected.text);
    expect(expected, 'a failure to evaluate').not.toMatch(/^<[a-z-]+>$/);
    expect(run(name, example.call.text), example.call.text).toBe(expected);
  }
});

describe('the list functions agree with arrays', () => {
  // Values that contain one another, in lists with gaps. A closing ¶ would add no value.
  const value = fc.constantFrom('1', '10', '01', 'a', 'a 1');
  const list = fc
    .array(fc.oneof(value, fc.constant('')), { maxLength: 6 })
    .filter((values) => values.at(-1) !== '');
  const settings = { seed: 1, numRuns: 60 };

  test('by value', () => {
    const property = fc.property(list, value, (values, one) => {
      const isThere = values.includes(one);
      const added = (isThere ? values : [...values, one]).join('\r');
      const removed = values.filter((other) => other !== one).join('\r');
      expect(call('HasValue', values, one)).toBe(isThere ? '1' : '0');
      expect(call('ValuePosition', values, one)).toBe(String(values.indexOf(one) + 1));
      expect(call('AddValue', values, one)).toBe(added);
      expect(call('RemoveValue', values, one)).toBe(removed);
      expect(call('ToggleValue', values, one)).toBe(isThere ? removed : added);
    });
    fc.assert(property, settings);
  });

  test('by index', () => {
    const property = fc.property(list, fc.nat(11), (values, offset) => {
      const padded = [...values, ...Array<string>(Math.max(offset - values.length, 0)).fill('')];
      const index = String(offset + 1);
      expect(call('InsertValue', values, index, 'x')).toBe(
        padded.toSpliced(offset, 0, 'x').join('\r'),
      );
      expect(call('ReplaceValue', values, index, 'x')).toBe(
        padded.toSpliced(offset, 1, 'x').join('\r'),
      );
      expect(call('DeleteValue', values, index)).toBe(values.toSpliced(offset, 1).join('\r'));
    });
    fc.assert(property, settings);
  });
});

test('a string that looks like an array has no length', () => {
  expect(call('JSONArrayLength', '{"a":"[1,2]"}', 'a')).toBe('0');
});
