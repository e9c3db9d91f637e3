import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  decodeBase64,
  decodeHex,
  encodeBase64,
} from '../../../server/src/values/containers/binary-text';
import { getAt, setAt } from '../../../server/src/values/json/path';
import { readJson, readJsonLoosely } from '../../../server/src/values/json/reader';
import { formatJson, writeJson } from '../../../server/src/values/json/writer';
import { toLiteral } from '../../../server/src/syntax/text-literal';
import { textOf } from '../evaluating';

const SEEDED = { seed: 20260, numRuns: 150 };

const awkwardText = fc.string({
  unit: fc.constantFrom(...'"“＂\\¶\r aZé🙂\u0301/*'),
  maxLength: 12,
});

/** Without the doubles that have more than the 15 digits FileMaker keeps. */
const { document } = fc.letrec((tie) => ({
  scalar: fc.oneof(
    fc.constantFrom(null, true, false),
    fc.maxSafeInteger(),
    fc.integer().map((thousandths) => thousandths / 1000),
    awkwardText,
  ),
  value: fc.oneof({ maxDepth: 3 }, tie('scalar'), tie('document')),
  document: fc.oneof(
    fc.array(tie('value'), { maxLength: 4 }),
    fc.dictionary(awkwardText, tie('value'), { maxKeys: 4, noNullPrototype: true }),
  ),
}));

function tree(text: string) {
  const reading = readJson(text);
  if ('errorText' in reading) throw new Error(reading.errorText);
  return reading.json;
}

test('JSON means the same after it is read and written, compact or formatted', () => {
  fc.assert(
    fc.property(document, (original) => {
      const json = tree(JSON.stringify(original));
      expect(JSON.parse(writeJson(json))).toEqual(original);
      expect(JSON.parse(formatJson(json, () => {}))).toEqual(original);
    }),
    SEEDED,
  );
});

test('what is set at a path is found there again, also in the written text', () => {
  const steps = fc.array(fc.oneof(fc.nat(3), fc.constantFrom('a', 'b')), { minLength: 1 });
  fc.assert(
    fc.property(fc.array(fc.tuple(steps, awkwardText)), (edits) => {
      let json = tree('[]');
      for (const [path, value] of edits) {
        const edited = setAt(json, path, value);
        if ('errorText' in edited) continue;
        json = edited.json;
        expect(getAt(json, path)).toBe(value);
        expect(getAt(tree(writeJson(json)), path)).toBe(value);
      }
    }),
    SEEDED,
  );
});

test('damaged JSON is read, or refused with a place inside the text', () => {
  const damage = fc.constantFrom('', ...'{}[],:"\\/*-e.u\0');
  fc.assert(
    fc.property(document, fc.nat(), damage, (original, at, character) => {
      const sound = JSON.stringify(original);
      const offset = at % sound.length;
      const text = sound.slice(0, offset) + character + sound.slice(offset + 1);
      const reading = readJson(text);
      if ('json' in reading) expect(readJsonLoosely(text)).toEqual(reading.json);
      else expect(reading.problem.end).toBeLessThanOrEqual(text.length);
    }),
    { ...SEEDED, numRuns: 1000 },
  );
});

test('bytes survive Base64 in every RFC, and hexadecimal', () => {
  const rfcs = fc.constantFrom(1421, 2045, 3548, 4648, 4880);
  fc.assert(
    fc.property(fc.uint8Array({ maxLength: 200, size: 'max' }), rfcs, (array, rfc) => {
      const bytes = Buffer.from(array);
      expect(decodeBase64(encodeBase64(bytes, rfc))).toEqual(bytes);
      expect(decodeHex(bytes.toString('hex'))).toEqual(bytes);
    }),
    SEEDED,
  );
});

test.each([
  ['Evaluate ( Quote ( t ) )'],
  ['Base64Decode ( Base64Encode ( t ) )'],
  ['JSONGetElement ( JSONSetElement ( "" ; "k" ; t ; JSONString ) & "" ; "k" )'],
  ['Left ( t ; 3 ) & Middle ( t ; 4 ; 2 ) & Right ( t ; Length ( t ) - 5 )'],
])('%s gives t back', (formula) => {
  fc.assert(
    fc.property(awkwardText, (text) => {
      expect(textOf(`Let ( t = ${toLiteral(text)} ; ${formula} )`)).toBe(text);
    }),
    SEEDED,
  );
});
