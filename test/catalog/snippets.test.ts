import { describe, expect, test } from 'vitest';
import { readLibrary } from '../../scripts/snippets/library';
import { PATTERNS } from '../../scripts/snippets/patterns';
import { ENGLISH } from '../../server/src/catalog/language';
import { LANGUAGES } from '../../server/src/catalog/languages';
import { readSource } from '../../server/src/syntax/source-file';
import generated from '../../snippets/filemaker.json';

const SNIPPETS = Object.values(generated);
const LIBRARY = readLibrary();

/** The text that VS Code inserts when no placeholder is changed. */
function expand(prefix: string) {
  const body = SNIPPETS.find((snippet) => snippet.prefix === prefix)!.body.join('\n');
  const piece = /\\([\\$}])|\$\{(\w+)\|([^,|]*)[^}]*\}|\$\{(\w+):|\$(\w+)|[^]/gy;
  const defaults = new Map<string, string>();

  function read(placeholder?: string): string {
    let text = '';
    for (let match = piece.exec(body); match; match = piece.exec(body)) {
      const [whole, escaped, choice, firstChoice, opened, mirrored] = match;
      if (whole === '}' && placeholder) return text;
      if (choice) text += firstChoice;
      else if (opened) text += defaults.set(opened, read(opened)).get(opened);
      else if (mirrored) text += defaults.get(mirrored) ?? expect.fail(`${whole} has no default`);
      else text += escaped ?? whole;
    }
    return placeholder ? expect.fail(`Placeholder ${placeholder} is not closed`) : text;
  }

  return read();
}

test('each snippet has a prefix of its own', () => {
  const prefixes = new Set(SNIPPETS.map(({ prefix }) => prefix));
  expect(prefixes.size).toBe(PATTERNS.length + LIBRARY.length);
});

describe('patterns', () => {
  test.each(PATTERNS)('$title parses as inserted', ({ prefix }) => {
    expect(readSource(expand(prefix)).formula.errors).toEqual([]);
  });

  test('a name typed once appears wherever it is used', () => {
    expect(expand('let')).toBe(
      'Let ( [\n\t~first = 1 ;\n\t~second = 2\n] ;\n\t~first + ~second\n)',
    );
  });

  test('a new custom function has a signature and an example', () => {
    const { signature, examples } = readSource(expand('function'), { path: 'Shout.fmfn' });
    expect(signature).toMatchObject({ name: 'Shout', parameters: [{ name: 'text' }] });
    expect(examples.map(({ call }) => call.text)).toEqual(['Shout ( "hi" )']);
  });
});

describe.each(LIBRARY)('$name', ({ name, file, source }) => {
  const { formula, signature, examples } = readSource(source, { path: file });

  test('expands to its file', () => {
    expect(expand(`cf.${name}`)).toBe(source);
  });

  test('parses, declares itself and has examples', () => {
    expect(formula.errors).toEqual([]);
    expect(signature).toMatchObject({ form: 'comment', name });
    expect(examples.length).toBeGreaterThan(1);
  });

  test('can be pasted alone into any FileMaker', () => {
    expect(formula.calls.filter(({ builtin }) => !builtin)).toEqual([]);
    expect(LANGUAGES.some(({ functions }) => functions.has(name.toLowerCase()))).toBe(false);
    for (const parameter of signature!.parameters!) {
      expect(ENGLISH.functions.has(parameter.name.toLowerCase()), parameter.name).toBe(false);
    }
  });
});
