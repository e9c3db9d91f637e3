import { describe, expect, test } from 'vitest';
import configuration from '../../language-configuration.json';
import { fold, isNameCharacter } from '../../server/src/syntax/characters';

function words(text: string) {
  return text.match(new RegExp(configuration.wordPattern, 'g')) ?? [];
}

describe('the word pattern', () => {
  test('keeps the marks that belong to a name', () => {
    expect(words('$$a.b&~x≠@list;#(Größe)-T::${a > b}¶1.5e+9')).toEqual([
      '$$a.b',
      '~x',
      '@list',
      '#',
      'Größe',
      'T',
      '${a > b}',
      '1.5e+9',
    ]);
  });

  test('agrees with the parser on each printable character but the colon', () => {
    const latin = Array.from({ length: 0x100 }, (_, code) => String.fromCharCode(code));
    for (const character of [...latin, ...'≠≤≥“”„‟＂‹›（）［］；，＋＆＝θ語']) {
      if (/[:\p{Cc}]/u.test(character)) continue;
      const isInName = isNameCharacter(fold(character.charCodeAt(0)));
      expect(words(`a${character}b`).length === 1, character).toBe(isInName);
    }
  });
});

describe('indentation', () => {
  const increase = new RegExp(configuration.indentationRules.increaseIndentPattern);
  const decrease = new RegExp(configuration.indentationRules.decreaseIndentPattern);

  test.each(['Case (', 'Let ( [', '\ta = If ( // why', '"//" & List (', '] ; Case ('])(
    'grows after %s',
    (line) => expect(line).toMatch(increase),
  );

  test.each(['Left ( a ; 1 )', '// Case (', 'a // (', '"open (', String.raw`"\" (`, ' * see ('])(
    'stays after %s',
    (line) => expect(line).not.toMatch(increase),
  );

  test('shrinks at a closing bracket only', () => {
    expect(['\t)', '] ;', '\ta )'].map((line) => decrease.test(line))).toEqual([true, true, false]);
  });
});

describe('Enter', () => {
  function appended(previousLine: string, line: string) {
    return configuration.onEnterRules.find(
      ({ beforeText, afterText, previousLineText }) =>
        !afterText &&
        new RegExp(beforeText).test(line) &&
        new RegExp(previousLineText ?? '').test(previousLine),
    )?.action.appendText;
  }

  test('continues a header comment', () => {
    expect(appended('', '/**')).toBe(' * ');
    expect(appended('/**', ' * Shout ( text )')).toBe('* ');
  });

  test('does not take a multiplication or a closed comment for one', () => {
    expect(appended('price', ' * quantity')).toBeUndefined();
    expect(appended('', '/** done */')).toBeUndefined();
  });
});
