import { describe, expect, test } from 'vitest';
import { CONSTANTS, FUNCTIONS, GET_PARAMETERS } from '../../server/src/catalog/catalog';
import { docsFor, PROSE } from '../../server/src/catalog/docs/docs';
import { helpUrl } from '../../server/src/catalog/docs/help-url';
import { ENGLISH } from '../../server/src/catalog/language';
import { LANGUAGES } from '../../server/src/catalog/languages';
import { parse } from '../../server/src/syntax/parser';

const ENTRIES = [...FUNCTIONS, ...GET_PARAMETERS, ...CONSTANTS];

function builtin(name: string) {
  return ENGLISH.functions.get(name.toLowerCase())!;
}

describe('the prose', () => {
  test('has exactly the entries of the catalog', () => {
    for (const [kind, table] of Object.entries(PROSE)) {
      const names = ENTRIES.filter((entry) => entry.kind === kind).map(({ name }) => name);
      expect(Object.keys(table).sort()).toEqual(names.sort());
    }
  });

  test('describes exactly the parameters of each function', () => {
    for (const { name, parameters } of FUNCTIONS) {
      const described = Object.keys(PROSE.function[name].parameters ?? {});
      expect(described, name).toEqual([...new Set(parameters)]);
    }
  });

  test('is in whole sentences, with its code spans closed', () => {
    for (const entry of ENTRIES) {
      const { summary, parameters, cautions } = docsFor(entry);
      for (const text of [summary, ...cautions, ...parameters.map((p) => p.description)]) {
        expect(text, entry.name).toMatch(/^[^`]*(`[^`]+`[^`]*)*\.$/);
        expect(text.replaceAll(/`[^`]+`/g, ''), entry.name).not.toMatch(/[<>*]/);
      }
    }
  });

  test('gives each entry examples that parse, and that show it or its replacement', () => {
    for (const entry of ENTRIES) {
      const { examples } = docsFor(entry);
      const shown = entry.kind === 'get-parameter' ? (entry.replacement ?? entry.name) : entry.name;
      expect(examples.length, entry.name).toBeGreaterThan(0);
      for (const { formula } of examples) {
        expect(parse(formula).errors, formula).toEqual([]);
        expect(formula).toContain(shown);
      }
    }
  });

  test.each([
    ['Substitute', 'respects case'],
    ['LeftValues', 'ends in ¶'],
    ['Max', 'alphabetically'],
    ['List', 'Empty values are skipped'],
    ['ExecuteSQL', 'bare `?`'],
  ])('warns of the catch in %s', (name, warning) => {
    expect(docsFor(builtin(name)).cautions.join('\n')).toContain(warning);
  });

  test('tells a function from a constant of the same name', () => {
    expect(docsFor(builtin('Lower')).summary).toContain('lower case');
    expect(docsFor(ENGLISH.constants.get('lower')!).summary).toContain('LookupNext');
  });
});

describe('helpUrl', () => {
  const english = 'https://help.claris.com/en/pro-help/content';

  test('names the page of a function or Get parameter', () => {
    expect(helpUrl(builtin('If'))).toBe(`${english}/if-function.html`);
    expect(helpUrl(ENGLISH.getParameters.get('uuid')!)).toBe(`${english}/get-uuid.html`);
  });

  test('sends every constant to the page that lists them', () => {
    const pages = new Set(CONSTANTS.map((constant) => helpUrl(constant)));
    expect([...pages]).toEqual([`${english}/named-constants-keywords.html`]);
  });

  test('follows the language', () => {
    const german = LANGUAGES.find(({ id }) => id === 'de');
    expect(helpUrl(builtin('Let'), german)).toBe(
      'https://help.claris.com/de/pro-help/content/let.html',
    );
  });

  test('is absent for what Claris does not document', () => {
    expect(helpUrl(builtin('JSONValueCount'))).toBeUndefined();
  });
});
