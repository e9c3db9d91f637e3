import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { collationOf, findCollation } from '../../server/src/values/collation';
import { findLocale, LOCALE_TAGS } from '../../server/src/values/locale';
import { SORT_LANGUAGES } from '../../server/src/values/sort-languages';

const language = (name: string) => findCollation(name)!;

describe('the operators', () => {
  it.each([
    ['English', 'Crème', '=', 'CREME'],
    ['English', 'cre\u0300me', '=', 'crème'],
    ['English', 'Łódź', '=', 'lodz'],
    ['English', 'ｆｕｌｌ', '=', 'FULL'],
    ['English', 'ガス', '=', 'かす'],
    ['English', 'tab', '<', 'tab\t'],
    ['English', 'two words', '<', 'twoa'],
    ['English', '_x', '<', '0x'],
    ['English', 'Masse', '<', 'Maße'],
    ['English', 'Masz', '<', 'Maße'],
    ['English', 'Maße', '<', 'Mate'],
    ['English', 'z', '<', 'ω'],
    ['English', '山', '<', '산'],
    ['English', '😀', '<', '😁'],
    ['English', '', '<', '\u0301'],
    ['German', 'Bar', '<', 'Bär'],
    ['German', 'Baz', '<', 'Bär'],
    ['German', 'Bær', '=', 'BÄR'],
    ['Swedish', 'zon', '<', 'ål'],
    ['Swedish', 'Wasa', '=', 'vasa'],
    ['Spanish', 'cana', '<', 'caña'],
    ['Japanese', 'ｶﾞｽ', '=', 'がす'],
    ['English', 'résumé', '<', 'RESUME'.padEnd(500, '!')],
    ['English', 'a'.padEnd(500, '\u0301') + 'b', '=', 'ab'],
  ])('%s: %j %s %j', (name, left, relation, right) => {
    const expected = relation === '<' ? -1 : 0;
    expect(Math.sign(language(name).compare(left, right))).toBe(expected);
    expect(Math.sign(language(name).compare(right, left)) + expected).toBe(0);
  });
});

describe('sorting', () => {
  it.each([
    ['English', '10 9 apple Äpple azure Maße Mast'],
    ['English', 'cote coté côte côté'],
    ['Russian', 'е ё ж ия йод'],
    ['French', 'cote côte coté côté'],
    ['German', 'Mud Müller Muff'],
    ['German_Dictionary', 'Mud Muff Müller'],
    ['Swedish', 'wa vb yxa zon ål älg öl'],
    ['Swedish_Custom', 'vb wa'],
    ['Danish', 'zoo æble øl Ål Aarhus'],
    ['Czech', 'cukr čaj hora chata ikona'],
    ['Spanish', 'chico cuna llama luz nube ñu'],
    ['Spanish_Traditional', 'cuna CHICO luz Llama'],
    ['Hungarian', 'cukor csak dzéta dzsem'],
    ['Turkish', 'hız Irmak ırz ilk İzmir'],
    ['Chinese', 'z 北 山 中'],
    ['Japanese', 'つ ﾂ ツ っ ッ づ ヅ づか つき'],
    ['Unicode_Raw', 'B Z a é'],
  ])('%s: %s', (name, words) => {
    const sorted = words.split(' ');
    const collation = language(name);
    expect(sorted.toReversed().sort((a, b) => collation.sortOrder(a, b))).toEqual(sorted);
  });

  it('ties on case, so that a stable sort keeps the order', () => {
    expect(language('English').sortOrder('Plum', 'plum')).toBe(0);
  });
});

it.each([
  ['English', 'Maße', 'MASSE', true],
  ['English', 'o’clock', "o'clock", true],
  ['German', 'Müller', 'Mueller', true],
  ['German', 'Müller', 'Muller', false],
  ['Danish', 'Århus', 'Aarhus', true],
  ['Japanese', 'ｶﾞｽ', 'ガス', true],
  ['Japanese', 'ガス', 'がす', false],
  ['Japanese', 'ガス', 'カス', false],
  ['Unicode_Standard', 'Rosé', 'ROSÉ', true],
  ['Unicode_Standard', 'rosé', 'rose', false],
  ['Unicode_Raw', 'rose', 'Rose', false],
])('%s takes %s and %s for one value: %s', (name, left, right, same) => {
  expect(language(name).uniqueKey(left) === language(name).uniqueKey(right)).toBe(same);
});

it('lets Max put a character that stands for two letters last', () => {
  expect(language('English').extremeOrder('æble', 'zebra')).toBeGreaterThan(0);
  expect(language('English').extremeOrder('äpple', 'zebra')).toBeLessThan(0);
});

it('knows no other names', () => {
  expect(findCollation('Klingon')).toBeUndefined();
  expect(findCollation('__proto__')).toBeUndefined();
});

it('has a collation for every locale', () => {
  for (const tag of LOCALE_TAGS) {
    expect(collationOf(findLocale(tag)!).compare('a', 'B')).toBeLessThan(0);
  }
});

it('orders any texts consistently, and agrees with its keys', () => {
  const unit = fc.constantFrom(...'aAåäæcčhsßvwzZ1 -\t\u0301ıİαか山산😀', '\ud83d');
  const text = fc.string({ unit, maxLength: 3 });
  const names = fc.constantFrom(...Object.keys(SORT_LANGUAGES));
  fc.assert(
    fc.property(names, fc.array(text, { maxLength: 8 }), (name, texts) => {
      const collation = language(name);
      const sorted = texts.toSorted((a, b) => collation.compare(a, b));
      return sorted.every((left, index) =>
        sorted.slice(index).every((right) => {
          const order = collation.compare(left, right);
          const sameKey = collation.equalityKey(left) === collation.equalityKey(right);
          return order <= 0 && sameKey === (order === 0);
        }),
      );
    }),
    { seed: 26, numRuns: 500 },
  );
});

it('finds letters for every character', () => {
  const everything = String.fromCharCode(...Array.from({ length: 0xd800 }, (_, code) => code));
  const key = language('English').equalityKey(everything);
  expect(key).not.toMatch(/[A-Zà-å]/);
});
