import { describe, expect, test } from 'vitest';
import { argumentValues } from '../../server/src/catalog/argument-values';
import { CONSTANTS, FUNCTIONS, GET_PARAMETERS } from '../../server/src/catalog/catalog';
import { ENGLISH } from '../../server/src/catalog/language';
import { LANGUAGES } from '../../server/src/catalog/languages';
import { GERMAN } from '../../server/src/catalog/translations/german';

function builtin(name: string) {
  return ENGLISH.functions.get(name.toLowerCase())!;
}

describe('the tables', () => {
  test.each([
    ['Pi', 0, 0],
    ['WindowNames', 0, 1],
    ['If', 2, 3],
    ['Let', 2, 2],
    ['LookupNext', 2, 2],
    ['List', 1, Infinity],
    ['ExecuteSQL', 3, Infinity],
  ])('%s takes from %d to %d arguments', (name, minArguments, maxArguments) => {
    expect(builtin(name)).toMatchObject({ minArguments, maxArguments });
  });

  test('name a parameter for each argument of a fixed number', () => {
    for (const { name, parameters, maxArguments } of FUNCTIONS) {
      if (maxArguments !== Infinity) expect(parameters, name).toHaveLength(maxArguments);
    }
  });

  test('refer only to entries that exist', () => {
    const names = [...FUNCTIONS, ...GET_PARAMETERS].map(({ name }) => name);
    const references = [
      ...[...FUNCTIONS, ...GET_PARAMETERS].flatMap(({ replacement }) => replacement ?? []),
      ...CONSTANTS.flatMap(({ usedBy }) => usedBy),
    ];
    expect(references.filter((name) => !names.includes(name))).toEqual([]);
  });
});

describe('argumentValues', () => {
  test('gives the literals of the argument at an index', () => {
    expect(argumentValues(builtin('CryptDigest'), 1)).toContainEqual({ source: '"SHA256"' });
    expect(argumentValues(builtin('SortValues'), 2)).toContainEqual({ source: '"Unicode_Raw"' });
    expect(argumentValues(builtin('TextEncode'), 2)[3]).toEqual({ source: '4', meaning: 'CRLF' });
  });

  test('gives none for a free argument, or past the last', () => {
    expect(argumentValues(builtin('CryptDigest'), 0)).toEqual([]);
    expect(argumentValues(builtin('CryptDigest'), 2)).toEqual([]);
    expect(argumentValues(builtin('Left'), 1)).toEqual([]);
  });
});

describe('languages', () => {
  const german = LANGUAGES[1];

  test('English comes first, and knows no translated name', () => {
    expect(LANGUAGES[0]).toBe(ENGLISH);
    expect(ENGLISH.functions.has('setzevar')).toBe(false);
  });

  test.each(['functions', 'getParameters', 'constants', 'operators'] as const)(
    'each German name among the %s leads to its own entry, as the English one still does',
    (kind) => {
      for (const [english, spellings] of Object.entries(GERMAN[kind])) {
        const entry = ENGLISH[kind].get(english.toLowerCase());
        expect(entry, english).toBeDefined();
        for (const name of [spellings].flat()) {
          expect(german[kind].get(name.toLowerCase()), name).toBe(entry);
        }
      }
      for (const [name, entry] of ENGLISH[kind]) expect(german[kind].get(name), name).toBe(entry);
    },
  );

  test('a name is spelled the current way, or in English if it has no translation', () => {
    expect(german.spell(german.functions.get('lookupfeldwert')!)).toBe('ReferenzFeldwert');
    expect(german.spell(builtin('Mod'))).toBe('Mod');
    expect(german.spell('not')).toBe('NICHT');
  });

  test('a function and a constant of one name are translated apart', () => {
    expect(german.spell(builtin('Lower'))).toBe('Kleinbuchstaben');
    expect(german.spell(ENGLISH.constants.get('lower')!)).toBe('Vorgänger');
  });
});
